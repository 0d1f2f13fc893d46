import { type Doubts, scalar } from "../fields/scalar.ts";
import type { Defaulted, Field, Maybe } from "../schema/field.ts";
import type { FieldOptions } from "../schema/options.ts";
import { reject } from "../schema/refuse.ts";
import { withoutDigitSeparators } from "./int.ts";
import { rejectNumeric } from "./number.ts";

/** Options of {@link duration}. */
export interface DurationOptions<Optional extends boolean = boolean> extends FieldOptions<number, Optional> {
  /** The unit of a bare number. Without it, a bare number is refused. */
  readonly unit?: "ns" | "us" | "ms" | "s" | "m" | "h" | "d" | "w" | undefined;
}

/** Each unit in milliseconds, as a power of ten and a factor, so that `1.1s` is exactly 1100. */
const UNITS: readonly (readonly [names: RegExp, power: number, factor: number])[] = [
  [/^(ms|msecs?|millis|milliseconds?)$/, 0, 1],
  [/^(s|secs?|seconds?)$/, 3, 1],
  [/^(m|mins?|minutes?)$/, 4, 6],
  [/^(h|hrs?|hours?)$/, 5, 36],
  [/^(d|days?)$/, 5, 864],
  [/^(w|wks?|weeks?)$/, 5, 6048],
  [/^([u\u00b5\u03bc]s|microseconds?)$/, -3, 1],
  [/^(ns|nanoseconds?)$/, -6, 1],
];
const NO_MONTHS = "months and years have no fixed length: use days";

function amount(digits: string, exponent: string | undefined, unit: string): number {
  const found = UNITS.find(([names]) => names.test(unit));
  if (!found)
    reject(/^(mo|mon|months?|y|yrs?|years?)$/.test(unit) ? NO_MONTHS : "the units are ns, us, ms, s, m, h, d and w");
  return Number(`${digits}e${Number(exponent ?? 0) + found[1]}`) * found[2];
}

/** Rewrites ISO 8601's `P1DT5M` as `1d5m`. */
function fromIso(text: string): string {
  const [, days, time = ""] = /^p([\d.ymwd]*)(?:t([\d.hms]+))?$/.exec(text) ?? rejectNumeric(text);
  return /[ym]/.test(days as string) ? reject(NO_MONTHS) : days + time;
}

function parseDuration(written: string, unit?: string): number {
  let text = withoutDigitSeparators(written).replace(/^[-+]/, "").toLowerCase();
  if (/^(\d+(\.\d*)?|\.\d+)(e\+\d\d)?$/.test(text)) {
    text += unit ?? (Number(text) === 0 ? "s" : reject(`add a unit, such as "${written.slice(0, 20)}s"`));
  } else if (text[0] === "p") text = fromIso(text);

  const part = /(\d+(?:\.\d*)?|\.\d+)(?:e([-+]?\d{1,3}))? *([a-z\u00b5\u03bc]+)(?:,? +(?=.))?/y;
  let total = 0;
  do {
    const [, digits, exponent, name] = part.exec(text) ?? rejectNumeric(text, 'write it like "30s" or "1h30m"');
    total += amount(digits as string, exponent, name as string);
  } while (part.lastIndex < text.length);
  if (!Number.isFinite(total)) reject("it is too long");
  return written[0] === "-" ? 0 - total : total;
}

function formatDuration(value: number): string {
  if (value === 0) return "0s";
  if (!Number.isSafeInteger(value)) return `${value}ms`;
  let rest = Math.abs(value);
  let text = value < 0 ? "-" : "";
  // Hours are the largest unit that Go's time.ParseDuration also reads.
  for (const [unit, size] of Object.entries({ h: 3_600_000, m: 60_000, s: 1000, ms: 1 })) {
    if (rest >= size) text += (rest - (rest % size)) / size + unit;
    rest %= size;
  }
  return text;
}

/** A length of time, in milliseconds: `3h2m10ms`, `1.5h`, `30 seconds` or `PT5M`. */
export function duration<Optional extends boolean = false, Default = unknown>(
  options?: DurationOptions<Optional> & Defaulted<Default>,
): Field<Maybe<number, Optional, Default>> {
  function parse(text: string, doubts: Doubts): number {
    if (/^[\d.]+ ?M$/.test(text)) doubts.doubt = 'is read as minutes: write "m" for those, or days if you mean months';
    return parseDuration(text, options?.unit);
  }
  return scalar(
    { type: "duration", expected: "a duration", parse, format: formatDuration, isPlain: true, options: ["unit"] },
    options,
  );
}
