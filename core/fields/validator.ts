import type { Place } from "../schema/place.ts";
import { FAILED, type Hit, type Run, settle } from "../schema/read.ts";
import type { StandardResult, StandardSchema } from "../schema/standard-schema.ts";
import { isFinished } from "../sources/tree.ts";
import { type OpenType, reject } from "./scalar.ts";

function consult(validator: StandardSchema, input: unknown, run: Run, { name }: Place): StandardResult<unknown> {
  const start = (): StandardResult<unknown> | Promise<StandardResult<unknown>> => {
    const result = validator["~standard"].validate(input);
    // marshal cannot wait for an answer, so it takes the value on trust.
    if (!run.assumed || !("then" in result)) return result;
    result.catch(() => {});
    return input === undefined ? { issues: [] } : { value: run.assumed.get(name) };
  };
  return settle(run, `${name} ${typeof input} ${typeof input === "object" ? "" : input}`, start, validator);
}

function outputOf(result: StandardResult<unknown>): unknown {
  if (!result.issues) return result.value;
  const complaints = [...result.issues].map(({ path = [], message }) => {
    const keys = [...path].map((step) => String(typeof step === "object" ? step.key : step));
    return keys.length ? `${keys.join(".")}: ${message}` : message;
  });
  return reject(complaints.join("; "));
}

/** A validator's output. Throws its complaints. */
export function runValidator(validator: StandardSchema, input: unknown, run: Run, place: Place): unknown {
  return outputOf(consult(validator, input, run, place));
}

/** The type of a field that hands its text to a Standard Schema validator. */
export function validatorType(validator: StandardSchema, format?: (value: never) => string): OpenType<unknown> {
  const toText = (value: unknown): string => {
    const plain = (value as Date | null)?.toJSON?.() ?? value;
    return format ? format(value as never) : typeof plain === "object" ? JSON.stringify(plain) : String(plain);
  };
  const parse = (input: unknown, run: Run, place: Place): unknown => runValidator(validator, input, run, place);
  return {
    type: "value",
    expected: "a valid value",
    foreign: "text",
    format: toText,
    accept({ raw, layer }: Hit, run, place) {
      if (run.strict) parse(toText(raw), run, place);
      if (isFinished(raw, layer)) return raw;
      if (typeof raw === "object") return parse(raw, run, place);
      // A number is offered as text first, which keeps its digits. A boolean is not, since "false" is truthy.
      const native = layer.native ?? raw;
      if (typeof native === "string") return parse(raw, run, place);
      const offer = (input: unknown): StandardResult<unknown> => consult(validator, input, run, place);
      if (typeof native === "boolean") {
        const asBoolean = offer(native);
        return outputOf(asBoolean.issues ? offer(String(raw)) : asBoolean);
      }
      const asText = offer(String(raw));
      if (!asText.issues) return asText.value;
      const asNumber = offer(native);
      return outputOf(asNumber.issues ? asText : asNumber);
    },
    // The validator's own `optional` and `default` show in how it answers to `undefined`.
    unset(run, place) {
      const result = consult(validator, undefined, run, place);
      return result.issues || (run.options.defaults === false && result.value !== undefined) ? FAILED : result.value;
    },
  };
}
