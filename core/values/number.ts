import { type Bounds, boundsText, outside } from "../fields/bounds.ts";
import { scalar } from "../fields/scalar.ts";
import type { Defaulted, Field, Maybe } from "../schema/field.ts";
import type { FieldOptions } from "../schema/options.ts";
import { reject } from "../schema/refuse.ts";
import { withoutDigitSeparators } from "./int.ts";

/** Options of {@link number}. */
export interface NumberOptions<Optional extends boolean = boolean> extends FieldOptions<number, Optional>, Bounds {
  /** With 32, refuses what a single-precision float cannot reach. The value is not rounded. */
  readonly bits?: 32 | 64 | undefined;
}

/** Refuses a text, naming a decimal comma if it has one. */
export function rejectNumeric(text: string, hint?: string): never {
  return reject(/\d,\d/.test(text) ? "write a point in place of a decimal comma, and no thousands separator" : hint);
}

/** Reads a finite decimal number. */
export function parseNumber(text: string): number {
  const plain = withoutDigitSeparators(text);
  if (!/^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(plain)) rejectNumeric(text);
  const value = Number(plain);
  return Number.isFinite(value) ? value : reject("it is too large");
}

/** Writes a number, keeping the sign of zero. */
export function formatNumber(value: number): string {
  return Object.is(value, -0) ? "-0" : String(value);
}

/** A finite number: `0.5`, `-2` or `1e3`. */
export function number<Optional extends boolean = false, Default = unknown>(
  options?: NumberOptions<Optional> & Defaulted<Default>,
): Field<Maybe<number, Optional, Default>> {
  const { min, max, bits } = options ?? {};
  const parse = (text: string): number => {
    const value = parseNumber(text);
    if (bits === 32 && !Number.isFinite(Math.fround(value))) reject("it is too large for 32 bits");
    return outside(value, min, max) ? reject() : value;
  };
  return scalar(
    {
      type: "number",
      expected: `a number${boundsText(min, max)}`,
      parse,
      format: formatNumber,
      options: ["min", "max", "bits"],
    },
    options,
  );
}
