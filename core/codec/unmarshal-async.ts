import { ConfigError } from "../problems/error.ts";
import type { Warning } from "../problems/issue.ts";
import type { Infer } from "../schema/field.ts";
import type { Layer } from "../sources/layer.ts";
import type { AsyncSource } from "../sources/source.ts";
import type { Readable } from "./plan.ts";
import { execute, startRun, type UnmarshalOptions } from "./unmarshal.ts";

/** Work that was started once. Until it ends, `outcome` throws. */
type Outcome = () => unknown;

const PENDING: Outcome = () => {
  throw new Error("is still being looked up");
};

/**
 * `unmarshal` through sources, files and validators that answer with promises.
 * Lookups run concurrently, and each name is looked up once.
 */
export async function unmarshalAsync<S extends Readable>(
  schema: S,
  source: AsyncSource,
  options: UnmarshalOptions<S> = {},
): Promise<Infer<S>> {
  const outcomes = new Map<string, Outcome>();
  const ids = new Map<object, number>();
  const idOf = (object: object): number => ids.get(object) ?? ids.set(object, ids.size).size - 1;
  /** Whether this pass has met a lookup that is outstanding, which makes the values after it provisional. */
  let provisional = false;
  let pending: Promise<unknown>[] = [];

  function wait(name: string, start: () => unknown, judge?: object): unknown {
    const key = judge ? `${idOf(judge)} judges ${name}` : name;
    if (judge && provisional && !outcomes.has(key)) return PENDING();
    if (!outcomes.has(key)) {
      const result = start() as PromiseLike<unknown> | undefined;
      const succeed = (value: unknown): unknown => outcomes.set(key, () => value);
      const fail = (reason: unknown): unknown =>
        outcomes.set(key, () => {
          throw reason;
        });
      if (typeof result?.then !== "function") succeed(result);
      else {
        outcomes.set(key, PENDING);
        provisional ||= !judge;
        pending.push(Promise.resolve(result).then(succeed, fail));
      }
    }
    return outcomes.get(key)?.();
  }

  function watch(layer: Layer, origin: object): Layer {
    const id = idOf(origin);
    const { names } = layer;
    // An iterator can be read only once.
    const list = (found: Iterable<string> | PromiseLike<Iterable<string>>): unknown =>
      "then" in found ? found.then(list) : [...found];
    return {
      ...layer,
      get: (name, probe) => wait(`${id}=${name}`, () => layer.get(name, probe)),
      names: names && (() => wait(`${id} names`, () => list(names())) as string[]),
    };
  }

  // The synchronous reader runs until nothing it asks for is outstanding. Only that last pass counts.
  for (;;) {
    const warnings: Warning[] = [];
    const run = startRun(schema, { ...options, onWarning: (warning) => warnings.push(warning) });
    run.wait = wait;
    run.watch = watch;
    const value = execute(run, source);
    if (!pending.length) {
      for (const warning of warnings) options.onWarning?.(warning);
      if (run.issues.length) throw new ConfigError(run.issues);
      return value as Infer<S>;
    }
    await Promise.all(pending);
    pending = [];
    provisional = false;
  }
}
