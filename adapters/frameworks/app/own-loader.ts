// Frameworks load .env files into the process before we read them. Any load sets aside a copy that was cut short, but it
// cannot tell an exact copy from an exported variable. Such a copy would win over a higher file, and over an edit to its
// own. An integration can tell, since it knows what was exported. It undoes the framework's changes, in our view alone.
import type { Host } from "../../hosts/host.ts";
import type { DotenvSettings } from "../../load/cascade.ts";
import { unexpandedReadings } from "../../load/copies/readings.ts";
import { openDotenvStack } from "../../load/dotenv-stack.ts";
import { checksumOf } from "./checksum.ts";
import { type Change, leaveNote, readNote } from "./note.ts";

/** A process's variables. */
export type Variables = Readonly<Record<string, string | undefined>>;

/** Expansion keeps all that stands before the first `$`. Any other value is one that the program has set, and stands. */
function mayBeMadeOf(text: string, held: string): boolean {
  const at = text.search(/\\?\$/);
  return at < 0 ? held === text : held.startsWith(text.slice(0, at));
}

/** Notes what the framework has changed by loading some files, for this process and for its workers. */
export function noteChanges(host: Host, loaded: DotenvSettings, exported: Variables): void {
  const changes = new Map<string, Change>();
  for (const file of openDotenvStack(host, loaded, {})().files) {
    for (const entry of file.entries) {
      const held = host.variables.get(entry.name);
      const before = exported[entry.name];
      if (typeof held !== "string" || held === before) continue;
      // Next.js also expands an exported variable, if a file has the same name.
      const texts = before === undefined ? unexpandedReadings(file, entry) : [before];
      if (texts.some((text) => mayBeMadeOf(text, held))) changes.set(entry.name, { to: checksumOf(held), before });
    }
  }
  if (changes.size) leaveNote("CHANGED", { ...readNote("CHANGED"), ...Object.fromEntries(changes) });
}

/** A host whose variables are as they were before the changes that have been noted. */
export function asExported(host: Host): Host {
  const changes = new Map(Object.entries(readNote("CHANGED") ?? {}));
  if (!changes.size) return host;
  const { variables } = host;
  function get(name: string): unknown {
    const held = variables.get(name);
    const change = changes.get(name);
    return change && change.to === checksumOf(String(held)) ? change.before : held;
  }
  const names = (): string[] => variables.names().filter((name) => get(name) !== undefined);
  return { ...host, variables: { ...variables, get, names } };
}
