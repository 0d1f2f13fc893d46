// Calls a transform's function, which may answer with a promise.
import { attempt } from "../problems/attempt.ts";
import type { Check, Place, Read } from "../schema/node.ts";
import { warn } from "../schema/report.ts";
import { abandon, isPromise } from "../sources/context.ts";

/** A function of the user's, in either direction. */
export type Conversion = (value: unknown) => unknown;

/** A query builder has a `then` too, but no tag, and awaiting it would run it. A proxy may throw when it is asked. */
function isAwaitable(result: unknown): result is PromiseLike<unknown> {
  return !!attempt(() => isPromise(result) && Symbol.toStringTag in result);
}

/** The result for an input. In place of a promise, a dry read takes the `assumed` value. Any other that cannot wait keeps it. */
export function converted(read: Read, place: Place, convert: Conversion, input: unknown, assumed: unknown): unknown {
  // The list keeps the result as it is, whatever it looks like.
  function start(): [unknown] | Promise<[unknown]> {
    const result = convert(input);
    return isAwaitable(result) ? Promise.resolve(result).then((value): [unknown] => [value]) : [result];
  }
  const check: Check<[unknown]> = { owner: convert, place, input, start };
  if (read.wait) return read.wait(check)[0];

  const result = convert(input);
  if (!isAwaitable(result)) return result;
  if (read.assumed) {
    abandon(result);
    return assumed;
  }
  warn(read, place, "invalid", "is a promise, as its transform is asynchronous: use unmarshalAsync or loadAsync");
  return result;
}
