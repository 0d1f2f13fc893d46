// `envcodec run` makes a file's values real variables. In a monorepo, those then shadow a package's own files.
import { type Scanned, syntaxWarning } from "../../core/dotenv/entry.ts";
import { attempt } from "../../core/problems/attempt.ts";
import { GUESS } from "../../core/sources/layer.ts";
import { toLayers } from "../../core/sources/to-layers.ts";
import { firstText } from "../../core/sources/view.ts";
import type { Host } from "../hosts/host.ts";
import { folderOf } from "../hosts/paths.ts";
import { systemEnvironment } from "../hosts/system.ts";

/** The variable in which `run` tells the processes below it which of theirs came from files. */
export const RUN_NOTE = "__ENVCODEC_RUN";

/** By the real path of a file: each name that it gave, with the length of the value, by which most later changes show. */
type Note = Record<string, Record<string, number>>;

/** Windows allows no longer variable, and the note is only for a warning. */
const LONGEST_NOTE = 30_000;

function lookUp(host: Host, name: string): string | undefined {
  return firstText(toLayers(systemEnvironment(host.variables)), name, GUESS);
}

function noteIn(host: Host): Note {
  const text = lookUp(host, RUN_NOTE);
  return Object(text && attempt(() => JSON.parse(text)));
}

/** The note for a child that gets some variables from files. It keeps what an outer `run` has noted. */
export function noteForChild(
  host: Host,
  files: readonly Scanned[],
  given: ReadonlyMap<string, string>,
): string | undefined {
  const note = noteIn(host);
  for (const { label, entries } of files) {
    const path = attempt(() => host.files.realPath(label));
    const lengths = entries.flatMap(({ name }) => (given.has(name) ? [[name, given.get(name)?.length]] : []));
    if (path && lengths.length) note[path] = Object.fromEntries(lengths);
  }
  const text = JSON.stringify(note);
  return text !== "{}" && text.length <= LONGEST_NOTE ? text : undefined;
}

/** Warns of each line that loses to what an outer `run` read from a file in another folder. */
export function warnOfOuterRun(host: Host, files: readonly Scanned[]): void {
  const outer = Object.entries(noteIn(host));
  if (!outer.length) return;
  const own = new Set(files.map(({ label }) => folderOf(attempt(() => host.files.realPath(label)) ?? label)));
  const others = outer.filter(([path]) => !own.has(folderOf(path))).reverse();
  const lines = new Map(files.flatMap((file) => file.entries.map((entry) => [entry.name, { file, entry }])));
  for (const [name, { file, entry }] of lines) {
    const held = lookUp(host, name);
    const [path] = others.find(([, lengths]) => held && lengths?.[name] === held.length) ?? [];
    if (!path || held === entry.value) continue;
    const message = `loses to the value that an outer envcodec run read from ${path}: pass --override, or remove one`;
    syntaxWarning(file, name, message, entry.line);
  }
}
