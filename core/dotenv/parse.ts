import { assign } from "../data/objects.ts";
import { throwIssues } from "../problems/error.ts";
import { type Encryption, isCiphertext } from "../sources/ciphertext.ts";
import { GUESS, type Layer } from "../sources/layer.ts";
import type { Source } from "../sources/source.ts";
import { toLayers } from "../sources/to-layers.ts";
import { firstText } from "../sources/view.ts";
import { hasCiphertext } from "./encrypted.ts";
import { type Scanned, syntaxWarning } from "./entry.ts";
import { processFiles } from "./pipeline.ts";
import { type Assignment, hasReferences, type ResolveOptions, Resolver } from "./resolve.ts";
import { type ScanOptions, scan } from "./scan.ts";

/** Options for reading `.env` text. */
export interface DotenvOptions extends ScanOptions, ResolveOptions {
  /** A source for references. Its values also win over the text's own, unless `override`. */
  readonly env?: Source | undefined;
  /** With `false`, references stay as typed. */
  readonly expand?: boolean | undefined;
  /** Decrypts `encrypted:…` values, with the keys in `env`. */
  readonly encryption?: Encryption | undefined;
}

/** What differs between the ways of reading stacked files without a schema. */
export interface Purpose {
  /** The environment's value replaces the files' own. */
  readonly environmentWins: boolean;
  /** The values go straight to a program, so ciphertext is refused rather than kept. */
  readonly refusesCiphertext?: boolean;
  /** Where a file's private key may be, beyond the environment. */
  readonly keysBeside?: (file: Scanned) => readonly Layer[];
}

function warnOfCiphertext(file: Scanned): void {
  const advice = 'is encrypted, and is kept so: pass the option encryption, from "envcodec/encryption"';
  for (const { name, value, line } of file.entries) if (isCiphertext(value)) syntaxWarning(file, name, advice, line);
}

function resolveAll(
  files: readonly Scanned[],
  environment: readonly Layer[],
  options: DotenvOptions,
  purpose: Purpose,
): void {
  const { encryption } = options;
  const keyLayers = (file: Scanned): Layer[] => [...environment, ...(purpose.keysBeside?.(file) ?? [])];
  const decryption = encryption || purpose.refusesCiphertext ? { encryption, keyLayers } : undefined;
  const isEncrypted = hasCiphertext(files);
  if (isEncrypted && !decryption) files.forEach(warnOfCiphertext);
  if (!(isEncrypted && decryption) && (options.expand === false || !hasReferences(files))) return;
  const resolver = new Resolver(files, environment, { ...options, decryption });
  for (const [name, all] of resolver.byName) {
    const last = all[all.length - 1] as Assignment;
    if (last.entry.template === undefined || (purpose.environmentWins && resolver.shadow(name) !== undefined)) continue;
    resolver.resolve(last);
  }
}

/** The last value of each name in stacked files. */
export function variablesOf(
  files: readonly Scanned[],
  environment: readonly Layer[],
  options: DotenvOptions,
  purpose: Purpose,
): Record<string, string> {
  throwIssues(processFiles(files, environment, options, () => resolveAll(files, environment, options, purpose)).issues);

  const shadowing = purpose.environmentWins && !options.override && environment.length > 0;
  const variables: Record<string, string> = {};
  for (const { entries } of files) {
    for (const { name, value } of entries) {
      assign(variables, name, (shadowing ? firstText(environment, name, GUESS) : undefined) ?? value);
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
  return variablesOf([scan(input, options)], options.env ? toLayers(options.env) : [], options, {
    environmentWins: true,
  });
}
