import { assign } from "../data/objects.ts";
import { GUESS, type Layer } from "../sources/layer.ts";
import type { Source } from "../sources/source.ts";
import { toLayers } from "../sources/to-layers.ts";
import { firstText } from "../sources/view.ts";
import { warnOfDoubts } from "./doubts.ts";
import type { Scanned } from "./entry.ts";
import { hasReferences, type ResolveOptions, Resolver } from "./resolve.ts";
import { concludeOrThrow, inherit, type ScanOptions, scan } from "./scan.ts";

/** Options for reading `.env` text. */
export interface DotenvOptions extends ScanOptions, ResolveOptions {
  /** A source for references. Its values also win over the text's own, unless `override`. */
  readonly env?: Source;
  /** With `false`, references stay as typed. */
  readonly expand?: boolean;
}

/** The last value of each name in stacked files. With `yields`, the environment's value replaces it. */
export function variablesOf(
  files: readonly Scanned[],
  environment: readonly Layer[],
  options: DotenvOptions,
  yields: boolean,
): Record<string, string> {
  for (const file of files) inherit(file, environment);
  if (options.onWarning || options.strict) files.forEach(warnOfDoubts);
  if (options.expand !== false && hasReferences(files)) {
    const resolver = new Resolver(files, environment, options);
    for (const [name, all] of resolver.byName) {
      const last = all[all.length - 1];
      if (last?.entry.template !== undefined && !(yields && resolver.shadow(name) !== undefined))
        resolver.resolve(last);
    }
  }
  concludeOrThrow(files, options);

  const shadowing = yields && !options.override && environment.length > 0;
  const variables: Record<string, string> = {};
  for (const { entries } of files) {
    for (const { name, value } of entries) {
      const text = (shadowing ? firstText(environment, name, GUESS) : undefined) ?? value;
      // Comparing each name in full shows in a profile.
      if (name.length === "__proto__".length) assign(variables, name, text);
      else variables[name] = text;
    }
  }
  return variables;
}

/**
 * Each name that a `.env` text assigns, with the value it ends up with. Throws every syntax error at once.
 *
 * @example
 * ```ts
 * import { parseDotenv } from "envcodec";
 *
 * parseDotenv("HOST=db\nURL=pg://${HOST}"); // { HOST: "db", URL: "pg://db" }
 * ```
 */
export function parseDotenv(input: string | Uint8Array, options: DotenvOptions = {}): Record<string, string> {
  return variablesOf([scan(input, options)], options.env ? toLayers(options.env) : [], options, true);
}
