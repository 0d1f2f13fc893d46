import { isRedacted } from "../../../core/codec/explain-variables.ts";
import { attempt } from "../../../core/problems/attempt.ts";
import { ConfigError } from "../../../core/problems/error.ts";
import type { Path, Warning } from "../../../core/problems/issue.ts";
import { credentialIn, isCredential } from "../../../core/problems/redact.ts";
import type { Finding, Read } from "../../../core/schema/node.ts";
import { pathOf } from "../../../core/schema/place.ts";
import { isSecretInLayers } from "../../../core/schema/secrecy.ts";
import { isCiphertext } from "../../../core/sources/ciphertext.ts";
import { firstText } from "../../../core/sources/view.ts";
import { readingOnce } from "../../files/record.ts";
import { currentHost } from "../../hosts/current-host.ts";
import type { Host } from "../../hosts/host.ts";
import { intakesOf } from "../../load/texts.ts";
import { traceAsync } from "../../load/trace.ts";
import { isPrivateKeyName, isPublicKeyName } from "../encrypted/names.ts";
import { type Checked, checkConfiguration, marshalChecked, readAlone } from "../environment/checked.ts";
import { stack } from "../environment/resolve.ts";
import { revealed, valueAt } from "../environment/value-at.ts";
import type { Inputs } from "../inputs/inputs.ts";
import type { Options } from "../inputs/schema-file.ts";
import { Failure } from "../terminal/output.ts";
import type { Setting } from "./setting.ts";

type OnWarning = (warning: Warning) => void;

/** How to collect. */
export interface Collecting {
  /** The variables may pass through a shell, which drops a name such as `QUEUE_mail-1`. */
  readonly shellNames: boolean;
  readonly onWarning: OnWarning;
}

const keyOf = (path: Path): string => JSON.stringify(path);

/** The keys of a path, and of each path that leads to it. */
function startsOf(path: Path): string[] {
  return [keyOf([]), ...path.map((_, at) => keyOf(path.slice(0, at + 1)))];
}

/** Whether an explanation would hide a value, or a part of it. */
function isHidden(read: Read, finding: Finding): boolean {
  const { layer, raw, value, inputs, variable } = finding;
  const isSet = layer !== undefined || value !== undefined || inputs?.some((input) => input.layer);
  if (!isSet || variable.place.isInFile) return false;
  return isRedacted(read, finding) || (typeof raw === "string" && credentialIn(raw) !== undefined);
}

/** The texts within a value, such as the items of a list of tokens. */
function textsWithin(given: unknown): string[] {
  const value = revealed(given);
  if (typeof value === "string") return [value];
  const hasMembers = typeof value === "object" && value !== null && !ArrayBuffer.isView(value);
  return hasMembers ? Object.values(value).flatMap(textsWithin) : [];
}

function settingOf(name: string, text: string, isKnownSecret: boolean, parts: readonly string[] = []): Setting {
  const credential = credentialIn(text);
  const isSecret = isKnownSecret || credential !== undefined || isCredential(name);
  return { name, text, secrets: isSecret ? [text, credential ?? text, ...parts] : [] };
}

function marshalFor(checked: Checked, shellNames: boolean): Record<string, string> {
  try {
    return marshalChecked(checked, { shellNames });
  } catch (error) {
    // A declared name may be no shell's. Whether that will do is for the target to say.
    if (shellNames && error instanceof ConfigError) return marshalChecked(checked);
    throw error;
  }
}

/** The paths of the values that are hidden in some reads, by each path that leads to them. */
function hiddenPathsBelow(reads: readonly Read[]): Map<string, Path[]> {
  const below = new Map<string, Path[]>();
  for (const read of reads) {
    for (const finding of read.findings.filter((each) => isHidden(read, each))) {
      const path = pathOf(finding.variable.place);
      for (const start of startsOf(path)) {
        const paths = below.get(start) ?? [];
        paths.push(path);
        below.set(start, paths);
      }
    }
  }
  return below;
}

/** A value is secret for its field, and for where it came from: a ciphertext, a store, or another secret. */
async function fromSchema(host: Host, checked: Checked, shellNames: boolean): Promise<Setting[]> {
  const variables = marshalFor(checked, shellNames);
  const written = await readAlone(host, checked, variables);
  const given = [...intakesOf(written).values()].flatMap((intake) => intake.given);
  const paths = new Map(given.map(({ name, variable }) => [name, pathOf(variable.place)]));
  const below = hiddenPathsBelow([checked.read, written]);
  const hidden = new Set(below.get(keyOf([]))?.map(keyOf));

  return Object.entries(variables).map(([name, text]) => {
    const path = paths.get(name);
    // Nothing says that a name which no field reads back may be shown.
    if (!path) return settingOf(name, text, true);
    const within = below.get(keyOf(path)) ?? [];
    const isKnownSecret = within.length > 0 || startsOf(path).some((start) => hidden.has(start));
    const parts = within.flatMap((each) => textsWithin(valueAt(checked.value, each)));
    return settingOf(name, text, isKnownSecret, parts);
  });
}

async function fromFiles(host: Host, options: Options, onWarning: OnWarning): Promise<Setting[]> {
  const { variables, assigned } = await stack(host, options, onWarning);
  const names = assigned.filter((name) => !isPublicKeyName(name) && !isPrivateKeyName(name));
  if (!names.length) throw new Failure("there is no schema, and no file sets a variable: pass --schema or --dotenv");
  const { read } = await traceAsync(host, {}, { ...options, files: [] });
  return names.map((name) => {
    const text = variables.lookup(name) ?? "";
    // A file with ciphertext works out what a value was made from only once it is asked for it.
    attempt(() => firstText(read.layers, name));
    return settingOf(name, text, text !== "" && (isCiphertext(text) || isSecretInLayers(read, name)));
  });
}

/** The whole checked configuration, defaults included. With no schema, the variables that the files assign. */
export async function collectSettings({ schema, options }: Inputs, how: Collecting): Promise<Setting[]> {
  const host = readingOnce(currentHost());
  if (!schema) return fromFiles(host, options, how.onWarning);
  return fromSchema(host, await checkConfiguration(host, schema, options, how.onWarning), how.shellNames);
}
