import { scalar } from "../fields/scalar.ts";
import { SchemaError } from "../problems/error.ts";
import type { Defaulted, Field, Maybe } from "../schema/field.ts";
import type { FieldOptions } from "../schema/options.ts";
import { reject } from "../schema/refuse.ts";

/**
 * One of a few choices: an exact match, or else the only match ignoring case.
 *
 * @example
 * ```ts
 * import { oneOf, unmarshal } from "envcodec";
 *
 * unmarshal({ level: oneOf(["info", "debug"]) }, { LEVEL: "DEBUG" }); // { level: "debug" }
 * ```
 */
export function oneOf<const T extends string | number, Optional extends boolean = false, Default = unknown>(
  choices: readonly T[],
  options?: FieldOptions<NoInfer<T>, Optional> & Defaulted<Default>,
): Field<Maybe<T, Optional, Default>> {
  if (!choices.length) throw new SchemaError("oneOf needs a choice");
  const texts = choices.map(String);
  const type = `one of ${texts.join(", ")}`;
  const parse = (text: string): T => {
    const exact = choices[texts.indexOf(text)];
    if (exact !== undefined) return exact;
    const loose = choices.filter((choice) => `${choice}`.trim().toLowerCase() === text.trim().toLowerCase());
    return loose.length === 1 ? (loose[0] as T) : (loose.find((choice) => choice === text.trim()) ?? reject());
  };
  return scalar({ type, expected: type, choices, parse, keepsSpaces: true }, options);
}
