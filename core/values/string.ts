import { type Bounds, boundsText, outside } from "../fields/bounds.ts";
import { scalar } from "../fields/scalar.ts";
import type { Defaulted, Field, Maybe } from "../schema/field.ts";
import type { FieldOptions } from "../schema/options.ts";
import { reject } from "../schema/refuse.ts";

/** Options of {@link string}. `min` and `max` count characters. */
export interface StringOptions<Optional extends boolean = boolean> extends FieldOptions<string, Optional>, Bounds {
  readonly pattern?: RegExp | undefined;
}

/**
 * Text, as it is: spaces around it are kept.
 *
 * @example
 * ```ts
 * import { string, unmarshal } from "envcodec";
 *
 * unmarshal({ region: string({ pattern: /^[a-z]+$/ }) }, { REGION: "eu" }); // { region: "eu" }
 * ```
 */
export function string<Optional extends boolean = false, Default = unknown>(
  options?: StringOptions<Optional> & Defaulted<Default>,
): Field<Maybe<string, Optional, Default>> {
  const { min, max, pattern } = options ?? {};
  const bounds = boundsText(min, max, " characters");
  const expected = `a string${bounds}${pattern ? ` matching ${pattern}` : ""}`;
  const parse = (text: string): string =>
    // `search` ignores the `lastIndex` that `test` keeps on a global pattern.
    (bounds && outside([...text].length, min, max)) || (pattern && text.search(pattern) < 0) ? reject() : text;
  return scalar({ type: "string", expected, parse, keepsSpaces: true, options: ["min", "max", "pattern"] }, options);
}
