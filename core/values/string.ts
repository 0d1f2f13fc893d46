import { type Bounds, boundsText, outside } from "../fields/bounds.ts";
import { reject, scalar } from "../fields/scalar.ts";
import type { Field, FieldOptions, Maybe } from "../schema/field.ts";

/** Options of {@link string}. `min` and `max` count characters. */
export interface StringOptions<Optional extends boolean = boolean> extends FieldOptions<string, Optional>, Bounds {
  readonly pattern?: RegExp;
}

/** Text, as it is: spaces around it are kept. */
export function string<Optional extends boolean = false>(
  options?: StringOptions<Optional>,
): Field<Maybe<string, Optional>> {
  const { min, max, pattern } = options ?? {};
  const bounds = boundsText(min, max, " characters");
  const expected = `a string${bounds}${pattern ? ` matching ${pattern}` : ""}`;
  const parse = (text: string): string =>
    // `search` ignores the `lastIndex` that `test` keeps on a global pattern.
    (bounds && outside([...text].length, min, max)) || (pattern && text.search(pattern) < 0) ? reject() : text;
  return scalar({ type: "string", expected, parse, untrimmed: true }, options);
}
