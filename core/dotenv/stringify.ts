import { checkEntries, entriesOf } from "../sources/pairs.ts";
import type { Pairs } from "../sources/source.ts";
import type { Dialect } from "./entry.ts";
import { quotingOf } from "./quote.ts";

/** Options of {@link stringifyDotenv}. */
export interface StringifyOptions {
  /** Default: `"dotenv"`. */
  readonly dialect?: Dialect;
  /** Starts each line with `export`. The Docker dialect has no such word. */
  readonly export?: boolean;
}

/**
 * Writes variables as text that reads back equal. Throws for any that the dialect cannot hold.
 *
 * @example
 * ```ts
 * import { stringifyDotenv } from "envcodec";
 *
 * stringifyDotenv({ A: "pa$word" }); // "A='pa$word'\n"
 * ```
 */
export function stringifyDotenv(pairs: Pairs, options: StringifyOptions = {}): string {
  if (options.export && options.dialect === "docker") throw new TypeError('the "docker" dialect has no export');
  const { objection, quote } = quotingOf(options.dialect);
  const entries = entriesOf(pairs).filter(([, value]) => value !== undefined);
  checkEntries(entries, objection);
  const lead = options.export ? "export " : "";
  return entries.map(([name, value]) => `${lead}${name}=${quote(value as string, options.export)}\n`).join("");
}
