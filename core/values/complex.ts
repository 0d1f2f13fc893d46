import { scalar } from "../fields/scalar.ts";
import type { Defaulted, Field, Maybe } from "../schema/field.ts";
import type { FieldOptions } from "../schema/options.ts";
import { formatNumber, parseNumber } from "./number.ts";

/** A complex number. */
export interface Complex {
  re: number;
  im: number;
}

function parse(written: string): Complex {
  const text = written
    .replace(/^\((.*)\)$/s, "$1")
    .split(/([-+])/)
    .map((part) => part.trim())
    .join("");
  if (!text.endsWith("i")) return { re: parseNumber(text), im: 0 };
  // The imaginary part starts at the first sign that neither leads the text nor belongs to an exponent.
  const at = text.search(/[^e][-+]/i) + 1;
  const imaginary = text.slice(at, -1);
  return {
    re: at ? parseNumber(text.slice(0, at)) : 0,
    im: parseNumber(/^[-+]?$/.test(imaginary) ? `${imaginary}1` : imaginary),
  };
}

function format({ re, im }: Complex): string {
  const imaginary = formatNumber(im);
  return `${formatNumber(re)}${imaginary[0] === "-" ? "" : "+"}${imaginary}i`;
}

/** A complex number: `1+2i`, `3` or `-0.5i`. */
export function complex<Optional extends boolean = false, Default = unknown>(
  options?: FieldOptions<Complex, Optional> & Defaulted<Default>,
): Field<Maybe<Complex, Optional, Default>> {
  return scalar({ type: "complex number", expected: "a complex number, such as 1+2i", parse, format }, options);
}
