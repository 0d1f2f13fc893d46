import { copy } from "../data/copy.ts";
import { difference } from "../data/difference.ts";
import { scalar } from "../fields/scalar.ts";
import type { Field, FieldContext, FieldOptions, Maybe } from "../schema/field.ts";
import { contextOf } from "../schema/lookup.ts";
import type { Place } from "../schema/place.ts";
import type { Hit, Run } from "../schema/read.ts";
import { attempt } from "../sources/layer.ts";
import { isFinished } from "../sources/tree.ts";

/** A type of your own. */
export interface CustomType<T> {
  /** The type in words, such as `"color"`. */
  readonly type: string;
  /** Makes the value from its trimmed text. What it throws becomes an issue. */
  parse(text: string, context: FieldContext): T;
  /** The text from which `parse` makes the value. Default: `String`. */
  format?(value: T): string;
}

/** A field of your own type, with every option that a built-in one has. */
export function custom<T, Optional extends boolean = false>(
  type: CustomType<T>,
  options?: FieldOptions<NoInfer<T>, Optional>,
): Field<Maybe<T, Optional>>;
/** An optional field of your own type. It has its own signature so that `custom<T>(…)` can name the type alone. */
export function custom<T>(type: CustomType<T>, options: FieldOptions<NoInfer<T>>): Field<T | undefined>;
export function custom<T>({ type, parse, format }: CustomType<T>, options?: FieldOptions<T>): Field<T | undefined> {
  function accept({ raw, layer }: Hit, run: Run, place: Place): T {
    if (!isFinished(raw, layer)) {
      return parse((typeof raw === "object" ? JSON.stringify(raw) : String(raw)).trim(), contextOf(run, place));
    }
    // A finished value goes through its text, which checks and copies it. No other variable may change it on the way.
    const again = format && attempt(() => parse(format(raw as T), { name: place.name, lookup: () => undefined }));
    if (run.strict && format && again === undefined) parse(format(raw as T), contextOf(run, place));
    return again !== undefined && !difference(again, raw) ? again : copy(raw as T);
  }
  const expected = `${/^[aeio]/i.test(type) ? "an" : "a"} ${type}`;
  return scalar<T>({ type, expected, accept, format: format ?? String }, options);
}
