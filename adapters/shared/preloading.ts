import { type Scanned, syntaxWarning } from "../../core/dotenv/entry.ts";
import { type DotenvOptions, variablesOf } from "../../core/dotenv/parse.ts";
import { scan } from "../../core/dotenv/scan.ts";
import { attempt } from "../../core/problems/attempt.ts";
import { toLayers } from "../../core/sources/to-layers.ts";
import { toChoices } from "./cascade.ts";
import { readEach } from "./file-set.ts";
import type { Host, Preloader } from "./host.ts";
import { systemEnvironment } from "./system.ts";

const ADVICE =
  "was already set by Bun, to another value from its own reading of .env files: run with --no-env-file, or put env = false in bunfig.toml";

/** The names whose values in the process are the runtime's own reading of the files that it loads. */
function preloadedNames(host: Host, preloader: Preloader): Set<string> {
  const choices = toChoices(preloader.files(), true);
  const held = readEach(host.files, choices, undefined, [], (bytes) => scan(bytes, {})).flatMap(({ text, entries }) =>
    entries.filter(({ name, valueStart, valueEnd }) => preloader.holds(name, text.slice(valueStart, valueEnd))),
  );
  return new Set(held.map(({ name }) => name));
}

/** Warns of each value of ours that is shadowed by what the runtime loaded before the program started. Call it before expansion. */
export function warnOfMisreading(host: Host, files: readonly Scanned[], options: DotenvOptions): void {
  if (!host.preloader || !files.length || !(options.onWarning || options.strict)) return;
  const preloaded = preloadedNames(host, host.preloader);
  if (!preloaded.size) return;
  const system = systemEnvironment(host.variables);
  const copies = files.map((file) => ({
    ...file,
    entries: file.entries.map((entry) => ({ ...entry })),
    issues: [],
    warnings: [],
  }));
  const real = toLayers((name) => (preloaded.has(name) ? undefined : system.lookup(name)));
  const { expand, unset, limits } = options;
  const ours = attempt(() => variablesOf(copies, real, { expand, unset, limits }, { yields: false }));
  for (const file of ours ? [...files].reverse() : []) {
    for (const { name, line } of [...file.entries].reverse()) {
      if (preloaded.delete(name) && system.lookup(name) !== ours?.[name]) syntaxWarning(file, name, ADVICE, line);
    }
  }
}
