import { copy } from "../data/copy.ts";
import { scalar } from "../fields/scalar.ts";
import { runValidator, validatorType } from "../fields/validator.ts";
import { attempt } from "../problems/attempt.ts";
import { SchemaError } from "../problems/error.ts";
import type { Field } from "../schema/field.ts";
import type { Finding, Read } from "../schema/node.ts";
import { isFinished } from "../schema/read.ts";
import { reject } from "../schema/refuse.ts";
import type { StandardSchema } from "../schema/standard-schema.ts";
import { parseJson } from "../text/parse-json.ts";
import { type Parsed, toParsed } from "../text/parsed.ts";
import type { ValidatorOptions } from "./standard.ts";

/** The JSON value that a source holds: as text, or already parsed. */
function jsonOf(finding: Finding, { options }: Read): unknown {
  const { raw, layer, variable } = finding;
  const { name } = variable.place;
  if (typeof raw !== "string") return copy(toParsed(raw, name, options.limits).value);
  const parse = (): Parsed => parseJson(raw, name, options.limits);
  if (!layer?.isTree || /^\s*[[{]/.test(raw)) return parse().value;
  const native = layer.native?.();
  // Where strings have quotes of their own, "1" is a string unless it is marked as JSON text.
  if (typeof native === "string" && !/^[\s"]/.test(raw)) return raw;
  const parsed = attempt(parse);
  return parsed ? parsed.value : (native ?? raw);
}

/** JSON, checked by a Standard Schema validator if one is given. */
export function json<T = unknown>(
  validator?: StandardSchema<T>,
  options?: ValidatorOptions<NoInfer<T>, false>,
): Field<T>;
/** Optional JSON. It has its own signature so that `json<T>(…)` can name the type alone. */
export function json<T = unknown>(
  validator: StandardSchema<T> | undefined,
  options: ValidatorOptions<NoInfer<T>>,
): Field<T | undefined>;
export function json<T>(validator?: StandardSchema<T>, options?: ValidatorOptions<T>): Field<T | undefined> {
  if (validator && !validator["~standard"])
    throw new SchemaError("json takes a validator first: write json(undefined, options)");
  const format = options?.format ?? ((value: unknown): string => JSON.stringify(value) ?? reject());
  function accept(finding: Finding, read: Read): unknown {
    const { raw, layer, variable } = finding;
    const check = (input: unknown): unknown =>
      validator ? runValidator(validator, input, read, variable.place) : input;
    if (!isFinished(finding)) return check(jsonOf(finding, read));
    if (layer?.kind === "value") check(JSON.parse(format(raw as T)));
    return copy(raw);
  }
  const readUnset = validator && validatorType(validator).readUnset;
  return scalar({ type: "JSON", expected: "JSON", input: "json", accept, format, readUnset }, options);
}
