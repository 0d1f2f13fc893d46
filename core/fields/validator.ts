import { attempt } from "../problems/attempt.ts";
import type { Check, Finding, Place, Read } from "../schema/node.ts";
import { isFinished } from "../schema/read.ts";
import { reject } from "../schema/refuse.ts";
import type { StandardResult, StandardSchema } from "../schema/standard-schema.ts";
import { abandon, isPromise, settle } from "../sources/context.ts";
import type { TreeLayer } from "../sources/layer.ts";
import type { OpenType } from "./scalar.ts";

type Answer = StandardResult<unknown>;

/** Zod answers with a promise when a transform throws. Its synchronous method throws that error, or else a complaint about promises. */
function throwOwnError(validator: StandardSchema & { safeParse?(input: unknown): unknown }, input: unknown): void {
  try {
    if (validator["~standard"].vendor === "zod") validator.safeParse?.(input);
  } catch (thrown) {
    if (!/promise|async/i.test(String(thrown))) throw thrown;
  }
}

function ask(validator: StandardSchema, input: unknown, read: Read, place: Place): Answer {
  function start(): Answer | PromiseLike<Answer> {
    const answer = validator["~standard"].validate(input);
    if (!isPromise(answer) || read.wait) return answer;
    abandon(answer);
    throwOwnError(validator, input);
    if (!read.assumed) return answer;
    return input === undefined ? { issues: [] } : { value: read.assumed.get(place.name) };
  }
  const check: Check<Answer> = { owner: validator, place, input, start };
  return settle(read, check);
}

function outputOf(answer: Answer): unknown {
  if (!answer.issues) return answer.value;
  const complaints = [...answer.issues].map(({ path = [], message }) => {
    const keys = [...path].map((step) => String(typeof step === "object" ? step.key : step));
    return keys.length ? `${keys.join(".")}: ${message}` : message;
  });
  return reject(complaints.join("; "));
}

/** A validator's output. Throws its complaints. */
export function runValidator(validator: StandardSchema, input: unknown, read: Read, place: Place): unknown {
  return outputOf(ask(validator, input, read, place));
}

/** Under which key a validator of objects has those of its members, as Zod's and Valibot's do. */
function membersKeyOf(validator: StandardSchema): string | undefined {
  return ["shape", "entries"].find((key) => key in validator);
}

/** Offers a validator what was found. A number or boolean from a document may be wanted as such, or as its text, and so may a JSON object. */
function answerTo(validator: StandardSchema, { raw, layer, variable }: Finding, read: Read): Answer {
  const offer = (input: unknown): Answer => ask(validator, input, read, variable.place);
  const json = /^\s*\{/.test(typeof raw === "string" ? raw : "") ? attempt(() => JSON.parse(raw as string)) : undefined;
  const native = json ?? (layer as TreeLayer).native?.() ?? raw;
  if (typeof raw === "object" || typeof native === "string") return offer(raw);
  // A boolean is offered as such first, since "false" is truthy. A number is offered as text, which keeps its digits.
  const isBoolean = typeof native === "boolean";
  const first = offer(isBoolean ? native : String(raw));
  if (!first.issues) return first;
  const second = offer(isBoolean ? String(raw) : native);
  return isBoolean || !second.issues || membersKeyOf(validator) ? second : first;
}

function toPlainText(value: unknown): string {
  const plain = (value as Date | null)?.toJSON?.() ?? value;
  return typeof plain === "object" ? JSON.stringify(plain) : String(plain);
}

/** The type of a field that hands its text to a Standard Schema validator. */
export function validatorType(
  validator: StandardSchema,
  format: (value: never) => string = toPlainText,
): OpenType<unknown> {
  const key = membersKeyOf(validator);
  return {
    type: "value",
    expected: key
      ? `a JSON object (for a variable for each key, use the validator's .${key} in its place)`
      : "a valid value",
    input: "text",
    validator,
    format,
    accept(finding, read) {
      const { raw, layer, variable } = finding;
      if (layer?.kind === "value") runValidator(validator, format(raw as never), read, variable.place);
      return isFinished(finding) ? raw : outputOf(answerTo(validator, finding, read));
    },
    // The validator's own `optional` and `default` show in how it answers to `undefined`.
    readUnset(finding, read) {
      const answer = ask(validator, undefined, read, finding.variable.place);
      const message = answer.issues?.[0]?.message;
      // Each library's stock phrase only says that it got nothing. Any other words are the author's.
      if (message && !/undefined|NaN|^Required$/.test(message)) finding.doubt = message;
      if (answer.issues || (read.options.defaults === false && answer.value !== undefined)) return false;
      // A validator that coerces makes text of `undefined`.
      if (/^undefined$/i.test(attempt(() => String(answer.value ?? "")) ?? "")) return false;
      finding.value = answer.value;
      return true;
    },
  };
}
