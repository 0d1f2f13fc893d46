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
import type { TreeLayer } from "../sources/layer.ts";
import { parseJson } from "../text/parse-json.ts";
import { type Parsed, parsedScalar, toParsed } from "../text/parsed.ts";
import type { ValidatorOptions } from "./standard.ts";

/** Whether an integer within a parsed value has more digits than a number holds. */
function isRounded({ value, text = "", items, members }: Parsed): boolean {
  if (typeof value !== "number") return [...(items ?? members?.values() ?? [])].some(isRounded);
  const digits = text.replaceAll("_", "");
  if (Number.isSafeInteger(value) || !/^[-+]?\d+$/.test(digits)) return false;
  return !Number.isFinite(value) || BigInt(digits) !== BigInt(value);
}

/** Whether a string within a structure is JSON text in its turn. Otherwise "1" would be no string. */
function isJsonText(raw: string, layer: TreeLayer): boolean {
  // Within a variable, `marshal` marks other JSON by a leading space or quote.
  return (layer.kind === "document" ? /^\s*[[{]/ : /^[\s"[{]/).test(raw);
}

/** What a source holds, as parsed JSON: from its text, or from what is parsed already. */
function parsedOf({ raw, layer, variable }: Finding, { options }: Read): Parsed {
  const { name } = variable.place;
  const tree = layer?.isTree ? layer : undefined;
  if (typeof raw !== "string") return tree?.parsed ?? toParsed(raw, name, options.limits);
  const parse = (): Parsed => parseJson(raw, name, options.limits);
  if (!tree || /^\s*[[{]/.test(raw)) return parse();
  const native = tree.native?.();
  if (typeof native === "string" && !isJsonText(raw, tree)) return parsedScalar(raw);
  return attempt(parse) ?? parsedScalar(native ?? raw, undefined, raw);
}

function jsonOf(finding: Finding, read: Read): unknown {
  const parsed = parsedOf(finding, read);
  if (isRounded(parsed)) finding.doubt = "holds an integer that is too large to be exact, and so is rounded: quote it";
  return copy(parsed.value);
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
  return scalar(
    { type: "JSON", expected: "JSON", input: "json", validator, accept, format, readUnset, options: ["format"] },
    options,
  );
}
