import { copy } from "../data/copy.ts";
import { difference } from "../data/difference.ts";
import { scalar } from "../fields/scalar.ts";
import { isWrappedTwice } from "../fields/wrapped-twice.ts";
import { attempt } from "../problems/attempt.ts";
import type { Defaulted, Field, Maybe } from "../schema/field.ts";
import { contextOf } from "../schema/lookup.ts";
import type { Finding, Read } from "../schema/node.ts";
import type { FieldContext, FieldOptions } from "../schema/options.ts";
import { isFinished } from "../schema/read.ts";
import { isTyped, toText } from "../sources/layer.ts";

const AMBIGUOUS_DEFAULT =
  "has a default that is parsed as a text, though it could be the value: write the value, and give the type a format";

/** A type of your own. */
export interface CustomType<T> {
  /** The type in words, such as `"color"`. */
  readonly type: string;
  /** Makes the value from its trimmed text. What it throws becomes an issue. */
  parse(text: string, context: FieldContext): T;
  /** The text from which `parse` makes the value. Default: `String`. */
  format?(value: T): string;
  /** The names of the options that it takes beyond those of every field. A loader warns of any other. */
  readonly options?: readonly string[] | undefined;
}

/**
 * A field of your own type, with every option that a built-in one has.
 *
 * @example
 * ```ts
 * import { custom, unmarshal } from "envcodec";
 *
 * const upper = custom({ type: "word", parse: (text) => text.toUpperCase() });
 * unmarshal({ upper }, { UPPER: "eu" }); // { upper: "EU" }
 * ```
 */
export function custom<T, Optional extends boolean = false, Default = unknown>(
  type: CustomType<T>,
  options?: FieldOptions<NoInfer<T>, Optional> & Defaulted<Default>,
): Field<Maybe<T, Optional, Default>>;
/** An optional field of your own type. It has its own signature so that `custom<T>(…)` can name the type alone. */
export function custom<T>(type: CustomType<T>, options: FieldOptions<NoInfer<T>>): Field<T | undefined>;
export function custom<T>(
  { type, parse, format, options: own }: CustomType<T>,
  options?: FieldOptions<T>,
): Field<T | undefined> {
  /** A value made anew from its text. No other variable may change it on the way. */
  function throughText(value: T, { name }: FieldContext): T | undefined {
    return format && attempt(() => parse(format(value), { name, lookup: () => undefined }));
  }

  /** A default that is a string is a text, unless there is evidence that it is the value. */
  function readDefault(finding: Finding, context: FieldContext): T {
    const text = finding.raw as string;
    const read = (input: string): T => parse(input.trim(), context);
    // What a reference has put into it is a text.
    if (text !== finding.layer?.get(context.name)) return read(text);
    const isOfStrings = typeof (attempt(() => read(text)) ?? "") === "string";
    if (format && isOfStrings && attempt(() => read(format(text as T))) === text) return text as T;
    const value = read(text);
    if (isWrappedTwice(text, value, read)) return text as T;
    if (format || typeof value !== "string" || value.includes(text)) return value;
    // A type that takes its own values as texts, and changes them, leaves it open which of the two the default is.
    if ((attempt(() => read(value)) ?? value) !== value) finding.doubt = AMBIGUOUS_DEFAULT;
    return value;
  }

  function accept(finding: Finding, read: Read): T {
    const { raw, layer } = finding;
    const context = contextOf(read, finding);
    if (!isFinished(finding))
      return isTyped(layer) ? readDefault(finding, context) : parse((toText(raw) ?? "").trim(), context);
    const value = raw as T;
    // A finished value goes through its text, which checks and copies it.
    const again = throughText(value, context);
    // Under `validate`, parsing it once more throws the reason.
    if (format && again === undefined && layer?.kind === "value") parse(format(value), context);
    return again !== undefined && !difference(again, value) ? again : copy(value);
  }
  const expected = `${/^[aeio]/i.test(type) ? "an" : "a"} ${type}`;
  return scalar<T>({ type, expected, accept, format: format ?? String, options: own }, options);
}
