import { type Bounds, boundsText, outside } from "../fields/bounds.ts";
import { scalar } from "../fields/scalar.ts";
import type { Defaulted, Field, Maybe } from "../schema/field.ts";
import type { FieldOptions } from "../schema/options.ts";
import { reject } from "../schema/refuse.ts";

/** The width of an integer in another language's terms. */
export interface Width {
  /** Limits the value to what an integer of this many bits holds. */
  readonly bits?: number | undefined;
  /** Refuses negative values. */
  readonly unsigned?: boolean | undefined;
}

/** Options of {@link int}. */
export interface IntOptions<Optional extends boolean = boolean> extends FieldOptions<number, Optional>, Bounds, Width {}

/** `1_000` as `1000`. */
export function withoutDigitSeparators(text: string): string {
  return text.replace(/(?<=\d)_(?=\d)/g, "");
}

/** A whole number that a tool wrote as a float, `1200.0` or Helm's `1.2e+06`, as its digits. Any other text stays as it is. */
export function asWhole(text: string): string {
  const [, whole, fraction = "", exponent = 0] = /^([-+]?\d+)(?:\.(\d+))?(?:e\+(\d\d))?$/.exec(text) ?? [];
  const places = Number(exponent);
  if (!whole || /[1-9]/.test(fraction.slice(places))) return text;
  if (/^[1-9]\d?\d?\.000$/.test(text)) reject("the point may stand for a thousands separator: remove it");
  return whole + fraction.slice(0, places).padEnd(places, "0");
}

/** An integer's digits in a form that `Number` and `BigInt` take, without its sign. */
export function magnitude(written: string): string {
  const text = asWhole(written);
  if (!/^[-+]?(\d[\d_]*|0x[\da-f_]+|0o[0-7_]+|0b[01_]+)$/i.test(text) || /_(_|$)/.test(text)) {
    reject(/^-?\d+,\d/.test(text) ? "remove the comma" : "");
  }
  return text.replace(/[-+_]/g, "");
}

/** The number that a text of digits alone spells, or else `NaN`. A loop reads them sooner than a pattern does. */
export function plainDigits(text: string): number {
  let value = text ? 0 : Number.NaN;
  for (let at = 0; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit < 0 || digit > 9) return Number.NaN;
    value = value * 10 + digit;
  }
  return value;
}

/** Reads a safe integer. */
function parseInteger(text: string): number {
  const plain = plainDigits(text);
  if (plain <= Number.MAX_SAFE_INTEGER) return plain;
  const value = Number(magnitude(text));
  if (!Number.isSafeInteger(value)) reject("too large to hold exactly: use bigint()");
  return text[0] === "-" ? 0 - value : value;
}

/**
 * A safe integer: `42`, `010` (ten), `0x1f`, `0o17`, `0b11` or `1_000`.
 *
 * @example
 * ```ts
 * import { int, unmarshal } from "envcodec";
 *
 * unmarshal({ workers: int({ min: 1, default: 4 }) }, {}); // { workers: 4 }
 * ```
 */
export function int<Optional extends boolean = false, Default = unknown>(
  options?: IntOptions<Optional> & Defaulted<Default>,
): Field<Maybe<number, Optional, Default>> {
  let { min, max, bits, unsigned } = options ?? {};
  if (unsigned) min = Math.max(min ?? 0, 0);
  if (bits && bits < 54) {
    const span = 2 ** (unsigned ? bits : bits - 1);
    min = Math.max(min ?? -span, -span);
    max = Math.min(max ?? span, span - 1);
  }
  const parse = (text: string): number => {
    const value = parseInteger(text);
    return outside(value, min, max) ? reject() : value;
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
