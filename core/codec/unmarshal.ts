import { ConfigError } from "../problems/error.ts";
import type { DeepPartial, Infer } from "../schema/field.ts";
import { createRun, type ReadOptions, type Run } from "../schema/read.ts";
import { toLayers } from "../sources/layer.ts";
import type { AsyncSource, Source } from "../sources/source.ts";
import { typedTree } from "../sources/tree.ts";
import { addHints } from "./hints.ts";
import { planOf, type Readable } from "./plan.ts";

/** Options for reading the schema `S`. */
export type UnmarshalOptions<S = unknown> = ReadOptions<DeepPartial<Infer<S>>>;

/** A value, or the error that says why there is none. */
export type Result<T> = { readonly ok: true; readonly value: T } | { readonly ok: false; readonly error: ConfigError };

/** The state for reading a schema. */
export function startRun(schema: Readable, options: ReadOptions = {}): Run {
  return createRun(planOf(schema, options.prefix), options);
}

/** The one reading path. The value only counts if `run.issues` stays empty. */
export function execute(run: Run, source: AsyncSource): unknown {
  const { base } = run.options;
  const layers = toLayers(source, run);
  if (base) layers.push(typedTree(base, "base", true));
  run.layers = layers;
  const value = run.plan.root.read(run, layers);
  addHints(run);
  for (const layer of layers) layer.finish?.();
  return value;
}

/** Reads a typed value from a source. Throws a `ConfigError` that lists every problem. */
export function unmarshal<S extends Readable>(schema: S, source: Source, options?: UnmarshalOptions<S>): Infer<S> {
  const run = startRun(schema, options);
  const value = execute(run, source);
  if (run.issues.length) throw new ConfigError(run.issues);
  return value as Infer<S>;
}

/** Like {@link unmarshal}, but returns the error rather than throwing it. */
export function safeUnmarshal<S extends Readable>(
  schema: S,
  source: Source,
  options?: UnmarshalOptions<S>,
): Result<Infer<S>> {
  const run = startRun(schema, options);
  const value = execute(run, source) as Infer<S>;
  return run.issues.length ? { ok: false, error: new ConfigError(run.issues) } : { ok: true, value };
}
