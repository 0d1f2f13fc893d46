import { isPlain } from "../data/objects.ts";
import { scalar } from "../fields/scalar.ts";
import { attempt } from "../problems/attempt.ts";
import { SchemaError } from "../problems/error.ts";
import type { Defaulted, Field, Maybe } from "../schema/field.ts";
import type { FieldOptions } from "../schema/options.ts";
import { reject } from "../schema/refuse.ts";

/** Whether a value is only data. One that is frozen, or that holds a function or a cycle, is known by its identity. */
function isData(value: unknown): value is Record<string, unknown> {
  if (!(Array.isArray(value) || isPlain(value)) || Object.isFrozen(value)) return false;
  return !!attempt(() =>
    JSON.stringify(value, (_, each) => (typeof each === "function" ? reject() : typeof each === "object" && each)),
  );
}

/** A choice's value that no other result shares. */
function fresh(value: unknown): unknown {
  if (!isData(value)) return value;
  if (Array.isArray(value)) return value.map(fresh);
  return { ...value, ...Object.fromEntries(Object.entries(value).map(([key, member]) => [key, fresh(member)])) };
}

/** Whether a value is a choice's own, or could be a fresh copy of it. */
function isCopyOf(choice: unknown, value: unknown): boolean {
  if (!isData(choice) || !isData(value) || Array.isArray(choice) !== Array.isArray(value))
    return Object.is(choice, value);
  return Object.keys({ ...choice, ...value }).every((key) => isCopyOf(choice[key], value[key]));
}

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
export function oneOf<const T extends string | number | boolean, Optional extends boolean = false, Default = unknown>(
  choices: readonly T[],
  options?: FieldOptions<NoInfer<T>, Optional> & Defaulted<Default>,
): Field<Maybe<T, Optional, Default>>;
/**
 * One of some names, each of which stands for a value. A TypeScript enum will do.
 *
 * @example
 * ```ts
 * import { oneOf, unmarshal } from "envcodec";
 *
 * unmarshal({ priority: oneOf({ low: 1, high: 2 }) }, { PRIORITY: "high" }); // { priority: 2 }
 * ```
 */
export function oneOf<const Named extends object, Optional extends boolean = false, Default = unknown>(
  choices: Named & { readonly [Symbol.iterator]?: never },
  options?: FieldOptions<NoInfer<Named[keyof Named]>, Optional, NoInfer<Named[keyof Named] | keyof Named>> &
    Defaulted<Default>,
): Field<Maybe<Named[keyof Named], Optional, Default>>;
export function oneOf(given: object, options?: object): Field<unknown> {
  const named = given as Readonly<Record<string, unknown>>;
  // An enum of numbers also maps each number back to its name.
  const names = Object.keys(given).filter((name) => named[name] === +name || named[named[name] as string] !== +name);
  const choices: readonly unknown[] = Array.isArray(given) ? given : names;
  if (!choices.length) throw new SchemaError("oneOf needs a choice");
  const values = choices === given ? choices : names.map((name) => named[name]);
  const texts = choices.map(String);
  const type = `one of ${texts.join(", ")}`;
  const plain = (text: string): string => text.trim().toLowerCase();

  function positionOf(text: string): number {
    const loose = texts.filter((each) => plain(each) === plain(text));
    const position = texts.indexOf(loose.length === 1 ? (loose[0] as string) : text.trim());
    // A value that is text may also stand for itself, as in an enum of strings.
    return position < 0 ? values.indexOf(text) : position;
  }

  function parse(text: string): unknown {
    const exact = texts.indexOf(text);
    const position = exact < 0 ? positionOf(text) : exact;
    return position < 0 ? reject() : fresh(values[position]);
  }

  function format(value: unknown): string {
    return texts[values.indexOf(value)] ?? texts.find((_, at) => isCopyOf(values[at], value)) ?? String(value);
  }

  return scalar({ type, expected: type, choices, values, parse, format, keepsSpaces: true, isPlain: true }, options);
}
