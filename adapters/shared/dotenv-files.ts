import { ConfigError } from "../../core/codec/error.ts";
import type { Issue } from "../../core/codec/issue.ts";
import { editDotenv } from "../../core/dotenv/edit.ts";
import { type Scanned, syntaxWarning } from "../../core/dotenv/entry.ts";
import { type DotenvOptions, variablesOf } from "../../core/dotenv/parse.ts";
import { scan } from "../../core/dotenv/scan.ts";
import { type StringifyOptions, stringifyDotenv } from "../../core/dotenv/stringify.ts";
import { apply } from "../../core/source/apply.ts";
import { attempt, toLayers } from "../../core/source/layer.ts";
import type { Changes, Pairs } from "../../core/source/source.ts";
import { type DotenvChoice, dotenvFiles, toSettings } from "./cascade.ts";
import { readEach } from "./file-set.ts";
import type { Host } from "./host.ts";
import { toPath } from "./paths.ts";
import { systemEnvironment } from "./system.ts";
import { rewrite } from "./write-file.ts";

/** Options of `readDotenv` and `loadDotenv`. `env` defaults to the process. */
export type DotenvFileOptions = Omit<DotenvOptions, "label">;

/** Warns of each value that the runtime has already put into the process, read differently. Call it before expansion. */
export function warnOfMisreading(
  { preloaded, variables }: Host,
  files: readonly Scanned[],
  options: DotenvOptions,
): void {
  if (!preloaded || !(options.onWarning || options.strict)) return;
  const copies = files.map((file) => ({
    ...file,
    entries: file.entries.map((entry) => ({ ...entry })),
    issues: [],
    warnings: [],
  }));
  const system = toLayers(systemEnvironment(variables));
  const ours = attempt(() =>
    variablesOf(copies, system, { expand: options.expand, unset: options.unset, limits: options.limits }, false),
  );
  const advice =
    "was already set by Bun, which read this line differently: run with --no-env-file, or put env = false in bunfig.toml";
  for (const file of ours ? files : []) {
    for (const { name, line, valueStart, valueEnd } of file.entries) {
      const typed = file.text.slice(valueStart, valueEnd);
      if (/[$#\\]/.test(typed) && variables.get(name) !== ours?.[name] && preloaded(name, typed))
        syntaxWarning(file, name, advice, line);
    }
  }
}

function variablesIn(
  host: Host,
  choice: DotenvChoice,
  given: DotenvFileOptions,
  yields: boolean,
): Record<string, string> {
  const settings = toSettings(choice);
  const options = { ...settings, ...given };
  const issues: Issue[] = [];
  const files = readEach(host.files, dotenvFiles(host, settings), options.limits, issues, (bytes, label) =>
    scan(bytes, { ...options, label }),
  );
  if (issues.length) throw new ConfigError([...issues, ...files.flatMap((file) => file.issues)]);
  if (yields && !options.override) warnOfMisreading(host, files, options);
  return variablesOf(files, toLayers(options.env ?? systemEnvironment(host.variables)), options, yields);
}

/** The variables of some `.env` files. */
export function readDotenv(
  host: Host,
  paths: DotenvChoice = true,
  options: DotenvFileOptions = {},
): Record<string, string> {
  return variablesIn(host, paths, options, false);
}

/** Puts the variables of some `.env` files into the process. */
export function loadDotenv(
  host: Host,
  paths: DotenvChoice = true,
  options: Omit<DotenvFileOptions, "env"> = {},
): Record<string, string> {
  const variables = variablesIn(host, paths, options, true);
  apply(systemEnvironment(host.variables), new Map(Object.entries(variables)), { override: !!options.override });
  return variables;
}

/** Writes a `.env` file. */
export function saveDotenv(host: Host, path: string | URL, pairs: Pairs, options?: StringifyOptions): void {
  const text = stringifyDotenv(pairs, options);
  rewrite(host.files, toPath(path), (former) => (former[0] === "\ufeff" ? `\ufeff${text}` : text));
}

/** Edits a `.env` file in place. */
export function updateDotenv(host: Host, path: string | URL, changes: Changes): void {
  const label = toPath(path);
  rewrite(host.files, label, (text) => editDotenv(text, changes, { label }));
}
