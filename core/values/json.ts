import { copy } from "../data/copy.ts";
import { reject, scalar } from "../fields/scalar.ts";
import { runValidator, validatorType } from "../fields/validator.ts";
import { SchemaError } from "../problems/error.ts";
import type { Field } from "../schema/field.ts";
import type { Place } from "../schema/place.ts";
import type { Hit, Run } from "../schema/read.ts";
import type { StandardSchema } from "../schema/standard-schema.ts";
import { attempt } from "../sources/layer.ts";
import { isFinished } from "../sources/tree.ts";
import { parseJson } from "../text/parse-json.ts";
import { toSpot } from "../text/parsed.ts";
import type { ValidatorOptions } from "./standard.ts";

/** The JSON value that a source holds: as text, or already parsed. */
function jsonOf({ raw, layer }: Hit, { options }: Run, { name }: Place): unknown {
  if (typeof raw !== "string") return copy(toSpot(raw, name, options.limits).value);
  const parse = (): unknown => parseJson(raw, name, options.limits).value;
  if (!layer.child || /^\s*[[{]/.test(raw)) return parse();
  // Where strings have quotes of their own, "1" is a string unless it is marked as JSON text.
  if (typeof layer.native === "string" && !/^[\s"]/.test(raw)) return raw;
  const parsed = attempt(() => [parse()]);
  return parsed ? parsed[0] : (layer.native ?? raw);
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
  function accept(hit: Hit, run: Run, place: Place): unknown {
    const check = (input: unknown): unknown => (validator ? runValidator(validator, input, run, place) : input);
    const { raw, layer } = hit;
    if (!isFinished(raw, layer)) return check(jsonOf(hit, run, place));
    if (run.strict) check(JSON.parse(format(raw as T)));
    return copy(raw);
  }
  const unset = validator && validatorType(validator).unset;
  return scalar({ type: "JSON", expected: "JSON", foreign: "json", accept, format, unset }, options);
}
