import { type Bounds, boundsText, outside } from "../fields/bounds.ts";
import { scalar } from "../fields/scalar.ts";
import type { Defaulted, Field, Maybe } from "../schema/field.ts";
import type { FieldOptions } from "../schema/options.ts";
import { reject } from "../schema/refuse.ts";
import { magnitude, type Width } from "./int.ts";

/** Options of {@link bigint}. */
export interface BigintOptions<Optional extends boolean = boolean>
  extends FieldOptions<bigint, Optional>,
    Bounds<bigint | number>,
    Width {}

/** An integer of any size, written like an `int`. */
export function bigint<Optional extends boolean = false, Default = unknown>(
  options?: BigintOptions<Optional> & Defaulted<Default>,
): Field<Maybe<bigint, Optional, Default>> {
  let { min, max, bits, unsigned } = options ?? {};
  if (unsigned && (min === undefined || min < 0)) min = 0n;
  if (bits) {
    const span = 1n << BigInt(unsigned ? bits : bits - 1);
    if (min === undefined || min < -span) min = -span;
    if (max === undefined || max >= span) max = span - 1n;
  }
  const parse = (text: string): bigint => {
    // Converting digits takes more than linear time, and Bun's BigInt ends near 300,000 of them.
    if (text.length > 100_000) reject("it has more than 100,000 digits");
    const value = BigInt(magnitude(text)) * (text[0] === "-" ? -1n : 1n);
    return outside<bigint | number>(value, min, max) ? reject() : value;
  };
  return scalar(
    {
      type: "integer",
      expected: `an integer${boundsText(min, max)}`,
      parse,
      options: ["min", "max", "bits", "unsigned"],
    },
    options,
  );
}
