// A name that misses its field by a little was still meant for it, and the default would win in silence.
import { attempt } from "../problems/attempt.ts";
import { formatOrigin } from "../problems/error.ts";
import { type Issue, looseIssue, type Origin } from "../problems/issue.ts";
import { didYouMean, isOtherName, isWithinEdits } from "../problems/spelling.ts";
import type { Finding, Read, Variable } from "../schema/node.ts";
import { claimedBy, fileNameFor } from "../schema/variable.ts";
import { mentionsCredential } from "../secrets/suspect.ts";
import { type FlatLayer, GUESS } from "../sources/layer.ts";
import { fold } from "../text/case.ts";

/** A name in a source, which no field may have read. */
export interface Stray {
  readonly name: string;
  origin(): Origin;
  /** Its value, if asking costs nothing. */
  text?(): unknown;
  /** Its source holds the variables of other programs too, so it must be very like a field's name to count. */
  readonly isShared?: boolean;
  /** What to do if it only lacks the schema's prefix. */
  readonly withoutPrefix?: string;
}

/** How many pairs of names are compared in one read. A huge file then takes linear time. */
const MAX_COMPARED = 200_000;

/** Names that end in `_FILE` and belong to the system or to a tool, or that name a file which programs keep. */
const FILES_OF_OTHERS = /^((NIX_)?SSL_CERT|AWS_\w+|COMPOSE|(\w+_)?(LOG|PID|LOCK|CONFIG|ENV))_FILE$/;

/** Whether a field's `NAME_FILE` was meant for it. A name of one word, such as `CACHE_FILE`, may be any program's. */
function isMeantAsFile(stray: Stray, { name, place }: Variable, prefix: string): boolean {
  if (prefix || /secret|credential/i.test(String(attempt(() => stray.text?.())))) return true;
  const isRequired = !place.optional && place.default === undefined;
  return (
    !FILES_OF_OTHERS.test(stray.name) && (isRequired || mentionsCredential(name) || name.includes(place.separator))
  );
}

/** A name as its words, whatever their case and whatever stands between them. `HOSTNAME` is not `HOST_NAME`. */
function wordsOf(name: string): string {
  return name.replace(/[-_.:]+/g, "_").toUpperCase();
}

function isNearMiss({ name: stray, isShared }: Stray, name: string, prefix: string): boolean {
  if (isShared && !(prefix && wordsOf(stray).startsWith(`${wordsOf(prefix)}_`)))
    return wordsOf(stray) === wordsOf(name);
  // Mounted secrets are often files such as `db_password.txt`.
  const typed = fold(stray.replace(/[_.]TXT$/i, ""));
  const meant = fold(name);
  return typed === meant || (meant.length > 3 && isWithinEdits(1, typed, meant) && !isOtherName(stray, name));
}

/** What to say of a stray that was meant for a variable, as a sentence that follows "is not read". */
function adviceFor(stray: Stray, variable: Variable, prefix: string): string | undefined {
  const { name, names, place, items } = variable;
  if (!place.sensitive && names.some((each) => stray.name === fileNameFor(place, each))) {
    const advice = `. Only a secret is read from a file: set ${name} itself, or make its field secret() or sensitive`;
    return isMeantAsFile(stray, variable, prefix) ? advice : undefined;
  }
  if (!stray.isShared && prefix && fold(prefix + stray.name) === fold(name))
    return didYouMean(name) + (stray.withoutPrefix ?? "");
  if (isNearMiss(stray, name, prefix)) return didYouMean(name);
  const asItem = items && stray.name.replace(/_+/g, place.separator);
  return asItem && items.owns(asItem) ? didYouMean(asItem) : undefined;
}

/** Tells of each stray that nearly matches a field which no variable set: in that field's issue, or else in a warning. */
export function tellOfNearMisses(read: Read, candidates: readonly Stray[]): void {
  if (!candidates.length) return;
  const { plan, findings, otherNames, warnings } = read;
  const known = new Set([...plan.variables.flatMap((variable) => claimedBy(variable)), ...otherNames]);
  const reported = new Set([...read.issues, ...warnings].map(({ name }) => name));
  const missing = new Map(
    read.issues.flatMap(({ code, origin, name }, at) => (code === "missing" && !origin ? [[name, at]] : [])),
  );
  const strays = candidates.filter(({ name }) => !known.has(name) && !reported.has(name));
  if (!strays.length) return;

  const collections = plan.variables.flatMap(({ items }) => items ?? []);
  const isUnset = ({ layer, variable }: Finding): boolean => (!layer || !!layer.isTree) && !variable.place.isInFile;
  const unset = findings
    .filter(isUnset)
    .map(({ variable }) => variable)
    .filter(({ name }) => !reported.has(name) || missing.has(name));

  for (const stray of strays.slice(0, MAX_COMPARED / (unset.length || 1))) {
    const meant = unset.find((variable) => adviceFor(stray, variable, plan.root.place.name));
    if (!meant || collections.some((items) => items.owns(stray.name))) continue;
    const advice = adviceFor(stray, meant, plan.root.place.name) as string;
    const at = missing.get(meant.name);
    const where = `${stray.name} (${formatOrigin(stray.origin())})`;
    if (at === undefined) warnings.push(looseIssue("unknown", stray.name, `is not read${advice}`, stray.origin()));
    else {
      const message = advice === didYouMean(meant.name) ? didYouMean(where) : `, and ${where} is not read${advice}`;
      read.issues[at] = { ...(read.issues[at] as Issue), message: `is missing${message}` };
    }
  }
}

function strayIn(layer: FlatLayer, name: string, isShared: boolean): Stray {
  return { name, isShared, origin: () => layer.origin(name), text: () => layer.get(name, GUESS) };
}

/** The names under which a read found something. */
function namesTaken({ findings }: Read): Set<string> {
  return new Set(findings.map(({ name }) => name));
}

/** Tells of the near misses in a finished read's `.env` files. */
export function tellOfNearMissesInFiles(read: Read): void {
  const taken = namesTaken(read);
  const strays: Stray[] = [];
  for (const layer of read.layers) {
    if (layer.kind !== "dotenv" && layer.kind !== "docker") continue;
    for (const name of layer.names?.() ?? []) if (!taken.has(name)) strays.push(strayIn(layer, name, false));
  }
  if (strays.length) tellOfNearMisses(read, strays);
}

/** A shared name can only be a near miss if it starts as the field's does. That rules out nearly all of a process's. */
function firstWordOf(name: string): string {
  return name.slice(0, name.search(/[\W_]|$/)).toUpperCase();
}

/** Tells of the near misses in the process, in a Worker's bindings and in plain objects. */
export function tellOfSharedNearMisses(read: Read): void {
  const starts = new Set<string>();
  for (const { layer, variable } of read.findings)
    if (!layer || layer.isTree) for (const name of variable.names) starts.add(firstWordOf(name));
  if (!starts.size) return;
  const taken = namesTaken(read);
  const strays: Stray[] = [];
  for (const layer of read.layers) {
    if (layer.kind !== "process" && layer.kind !== "object") continue;
    for (const name of attempt(() => layer.names?.()) ?? []) {
      if (taken.has(name) || !starts.has(firstWordOf(name))) continue;
      // An empty variable is no setting.
      if (attempt(() => layer.get(name, GUESS))) strays.push(strayIn(layer, name, true));
    }
  }
  if (strays.length) tellOfNearMisses(read, strays);
}
