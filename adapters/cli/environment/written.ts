// Writes a checked configuration as variables. A value that was given as text keeps that text, since other code may
// read it too: `https://a.example` gets no final slash. Only a default, or a value that has no text, is formatted.
import { marshal } from "../../../core/codec/marshal.ts";
import type { GivenTexts, MarshalOptions } from "../../../core/codec/variable-writer.ts";
import { difference } from "../../../core/data/difference.ts";
import { isShellName } from "../../../core/dotenv/names.ts";
import { ConfigError } from "../../../core/problems/error.ts";
import type { Issue } from "../../../core/problems/issue.ts";
import type { Finding, Read, Variable } from "../../../core/schema/node.ts";
import { pathOf } from "../../../core/schema/place.ts";
import { claimedBy } from "../../../core/schema/variable.ts";
import { isTyped } from "../../../core/sources/layer.ts";
import type { Host } from "../../hosts/host.ts";
import { type Intake, intakesOf } from "../../load/texts.ts";
import { type Checked, readAlone, UNTRANSFORMED } from "./checked.ts";

type Entry = readonly [name: string, text: string];

/** The texts that were given for one variable, and the names that `marshal` has written for it. */
interface Replacement {
  readonly entries: readonly Entry[];
  readonly names: readonly string[];
}

/** Whether an issue is about a variable, or about something within it. */
export function isWithin({ place }: Variable, { path }: Issue): boolean {
  return pathOf(place).every((key, at) => key === path[at]);
}

/** The names that a variable could read among some: its own, its aliases, their `_FILE` twins and its items. */
export function namesOf(variable: Variable, among: readonly string[], read: Read): string[] {
  // Which parts a composite asks for may depend on those that a document gave it.
  const taken = (variable.parts && read.findings.find((each) => each.variable === variable)?.inputs) ?? [];
  const own = [...claimedBy(variable, read), ...taken.map(({ name }) => name)];
  const isOthers = (name: string): boolean => name !== variable.name && read.plan.root.place.namesTaken.has(name);
  return among.filter((name) => (own.includes(name) || variable.items?.hasKeyFor(name)) && !isOthers(name));
}

/** The text that a source gave, after any references, `NAME_FILE` and decryption. */
function textOf({ layer, raw }: Finding): string | undefined {
  return layer && !isTyped(layer) && typeof raw === "string" ? raw : undefined;
}

/** `marshal`, in which each scalar has the text that it was read from. */
function marshalled({ schema, value, read, texts }: Checked, shellNames: boolean): Record<string, string> {
  // A validator's output may have no inverse. The text of a NAME_FILE is a path, not its input.
  const direct = read.findings.filter(({ variable, name, layer }) => layer && variable.names.includes(name));
  const inputs = new Map(direct.map(({ variable, name }) => [variable.name, texts.get(name)]));
  const scalars = read.findings.filter(({ variable }) => variable.parse && !variable.place.isInFile);
  const byPath = new Map(scalars.map((each) => [JSON.stringify(pathOf(each.variable.place)), textOf(each)]));
  const options: MarshalOptions & GivenTexts = {
    prefix: read.options.prefix,
    format: (_, { name }) => inputs.get(name),
    ...(read.options["~untransformed"] && UNTRANSFORMED),
  };
  const withTexts = { ...options, "~textOf": (path: Issue["path"]) => byPath.get(JSON.stringify(path)) };
  // A declared name may be no shell's, which is for the target to judge. A map's `key` may have moved a text's path.
  const ways = [withTexts, options].flatMap((way) => (shellNames ? [{ ...way, shellNames }, way] : way));
  for (const way of ways.slice(0, -1)) {
    try {
      return marshal(schema, value, way);
    } catch (error) {
      if (!(error instanceof ConfigError)) throw error;
    }
  }
  return marshal(schema, value, options);
}

/** The variables that were given for one of the schema's own, under their main names. It has none if a part has no text. */
function givenEntries({ own, given }: Intake): Entry[] | undefined {
  const entries: Entry[] = [];
  // The items of a whole value go along with its text.
  for (const finding of given.filter((each) => each.variable === own.variable || each.layer?.kind !== "variable")) {
    const { variable, name, layer } = finding;
    const text = textOf(finding);
    if (text === undefined || (layer && !layer.isTree && layer.uses)) return undefined;
    // The whole text would also carry the item that a higher layer has replaced, which may be a secret for development.
    const replacesItem = layer !== own.layer && finding.layers.some(({ kind }) => kind === "variable");
    if (replacesItem && !variable.parts) return undefined;
    if (variable.parts) entries.push([name, text]);
    else entries.push([variable.name, variable.place.expand ? text.replaceAll("$", "\\$") : text]);
  }
  return entries.length ? entries : undefined;
}

/** For each variable that `marshal` has written in another form than it was given in, such as a map: the given form. */
function replacementsFor(
  read: Read,
  written: Readonly<Record<string, string>>,
  shellNames: boolean,
): Map<Variable, Replacement> {
  const all = Object.keys(written);
  const defaulted = new Set(read.findings.flatMap(({ layer, name }) => (layer?.kind === "default" ? name : [])));
  const replacements = new Map<Variable, Replacement>();
  for (const [variable, intake] of intakesOf(read)) {
    const given = givenEntries(intake);
    if (!given || (shellNames && !given.every(([name]) => isShellName(name)))) continue;
    const names = variable.items || variable.parts ? namesOf(variable, all, read) : [variable.name];
    const defaults = intake.own.layer ? [] : names.filter((name) => defaulted.has(name));
    const entries = [...given, ...defaults.map((name): Entry => [name, written[name] as string])];
    const isSame = entries.length === names.length && entries.every(([name, text]) => written[name] === text);
    if (!isSame) replacements.set(variable, { entries, names });
  }
  return replacements;
}

function replaced(written: Readonly<Record<string, string>>, replacements: Iterable<Replacement>): Map<string, string> {
  const all = [...replacements];
  const byName = new Map(all.flatMap((each) => each.names.map((name) => [name, each])));
  // Each stands where its first name did. The switch of a group that is off may have had none.
  const parts = new Set([
    ...Object.entries(written).map((entry) => byName.get(entry[0]) ?? { entries: [entry] }),
    ...all,
  ]);
  return new Map([...parts].flatMap(({ entries }): readonly Entry[] => entries));
}

/** A whole configuration as variables, defaults included. With `shellNames`, it prefers names that a shell passes on. */
export async function writtenVariables(
  host: Host,
  checked: Checked,
  shellNames: boolean = false,
): Promise<Map<string, string>> {
  const written = marshalled(checked, shellNames);
  const replacements = replacementsFor(checked.read, written, shellNames);
  if (!replacements.size) return replaced(written, []);
  // A text may read otherwise by itself, as a document's string does in `json()`. Then the form of `marshal` stays.
  const again = await readAlone(host, checked, replaced(written, replacements.values()));
  const [before, after] = [intakesOf(checked.read), intakesOf(again)];
  const readsAlike = (variable: Variable): boolean =>
    !difference(before.get(variable)?.own.value, after.get(variable)?.own.value) &&
    !again.issues.some((issue) => isWithin(variable, issue));
  return replaced(
    written,
    [...replacements].flatMap(([variable, each]) => (readsAlike(variable) ? each : [])),
  );
}
