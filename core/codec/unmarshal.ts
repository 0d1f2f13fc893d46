import { ConfigError } from "../problems/error.ts";
import type { DeepPartial, Infer, Readable } from "../schema/field.ts";
import type { Read } from "../schema/node.ts";
import type { ReadOptions } from "../schema/options.ts";
import type { Source } from "../sources/source.ts";
import { deliverWarnings, execute, startRead } from "./execute.ts";

/** Options for reading the schema `S`. */
export type UnmarshalOptions<S = unknown> = ReadOptions<DeepPartial<Infer<S>>>;

/** A value, or the error that says why there is none. */
export type Result<T> = { readonly ok: true; readonly value: T } | { readonly ok: false; readonly error: ConfigError };

/**
 * Reads a typed value from a source. Throws a `ConfigError` that lists every problem.
 *
 * @example
 * ```ts
 * import { duration, port, unmarshal } from "envcodec";
 *
 * const shape = { port: port(), timeout: duration({ default: "30s" }) };
 * unmarshal(shape, { PORT: "80" }); // { port: 80, timeout: 30000 }
 * ```
 */
export function unmarshal<S extends Readable>(schema: S, source: Source, options?: UnmarshalOptions<S>): Infer<S> {
  const result = safeUnmarshal(schema, source, options);
  if (!result.ok) throw result.error;
  return result.value;
}

/**
 * Like {@link unmarshal}, but returns the error rather than throwing it.
 *
 * @example
 * ```ts
 * import { port, safeUnmarshal } from "envcodec";
 *
 * const result = safeUnmarshal({ port: port() }, { PORT: "80a" });
 * result.ok ? result.value.port : result.error.issues[0]?.code; // "invalid"
 * ```
 */
export function safeUnmarshal<S extends Readable>(
  schema: S,
  source: Source,
  options?: UnmarshalOptions<S>,
): Result<Infer<S>> {
  const read = startRead(schema, options);
  return resultOf(read, execute(read, source) as Infer<S>);
}

/** Hands on a finished read's warnings, and gives its value or its error. */
export function resultOf<T>(read: Read, value: T): Result<T> {
  deliverWarnings(read);
  return read.issues.length ? { ok: false, error: new ConfigError(read.issues) } : { ok: true, value };
}
