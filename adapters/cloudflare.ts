import { type Explanation, explain } from "../core/codec/explain.ts";
import { type Result, safeUnmarshal, type UnmarshalOptions, unmarshal } from "../core/codec/unmarshal.ts";
import { unmarshalAsync } from "../core/codec/unmarshal-async.ts";
import { isPlain } from "../core/data/objects.ts";
import type { Infer, Readable } from "../core/schema/field.ts";
import type { SourceContext } from "../core/sources/context.ts";
import type { FlatLayer } from "../core/sources/layer.ts";
import type { AsyncSource, Environment, Source } from "../core/sources/source.ts";
import { view } from "../core/sources/view.ts";
import { showingWarnings, type WarningOutlet, warningOutlet } from "./shared/warnings.ts";

export * from "../core/index.ts";

/** Options for reading a Worker's bindings. */
export interface LoadOptions<S = unknown, Sources = Source> extends UnmarshalOptions<S> {
  /** Further sources, below the bindings. */
  readonly sources?: Sources;
}

/** Text, a secret or a JSON variable, as opposed to a resource. Some resources are plain objects of methods. */
function isVariable(value: unknown): boolean {
  if (isPlain(value)) return !Object.values(value).some((member) => typeof member === "function");
  return Array.isArray(value) || Object(value) !== value;
}

function bindingsLayer(env: Readonly<Record<string, unknown>>, context: SourceContext | undefined): FlatLayer {
  function get(name: string, isGuess?: boolean): unknown {
    const value = Object.hasOwn(env, name) ? env[name] : undefined;
    if (isVariable(value)) return value;
    // A service binding looks just like a Secrets Store's, so only a name that a field declares is ever called.
    if (isGuess || !context || Object.prototype.toString.call(value) !== "[object Fetcher]") return undefined;
    if (!context.wait) throw new Error("it is a Secrets Store binding: use loadAsync");
    return context.wait({ owner: env, key: name, start: () => (value as { get(): Promise<string> }).get() });
  }
  return {
    get,
    names: () => Object.keys(env).filter((name) => isVariable(env[name])),
    origin: () => ({ label: "bindings" }),
    kind: "object",
  };
}

/** A Worker's variables and secrets as a source. Resource bindings are left alone, and nothing is cached. */
export function bindings(env: object): Environment {
  if (Object(env) !== env) throw new TypeError("expected the Worker's env");
  return view((context) => [bindingsLayer(env as Record<string, unknown>, context)], "bindings");
}

function consoleOutlet(options: Pick<LoadOptions, "onWarning"> | undefined): WarningOutlet {
  return warningOutlet(options?.onWarning, (text) => console.warn(text));
}

/** Reads a typed value from a Worker's `env`. Throws one `ConfigError` for every problem. */
export function load<S extends Readable>(schema: S, env: object, options?: LoadOptions<S>): Infer<S> {
  return showingWarnings(consoleOutlet(options), (onWarning) =>
    unmarshal(schema, [bindings(env), options?.sources ?? []], { ...options, onWarning }),
  );
}

/** Like {@link load}, but returns the error rather than throwing it. */
export function safeLoad<S extends Readable>(schema: S, env: object, options?: LoadOptions<S>): Result<Infer<S>> {
  return safeUnmarshal(schema, [bindings(env), options?.sources ?? []], options);
}

/** Like {@link load}, and also resolves the Secrets Store bindings that the schema declares. Call it within a handler. */
export async function loadAsync<S extends Readable>(
  schema: S,
  env: object,
  options?: LoadOptions<S, AsyncSource>,
): Promise<Infer<S>> {
  const { onWarning, flush } = consoleOutlet(options);
  return unmarshalAsync(schema, [bindings(env), options?.sources ?? []], { ...options, onWarning }).finally(flush);
}

/** Tells where each value of a {@link load} comes from. */
export function explainLoad<S extends Readable>(schema: S, env: object, options?: LoadOptions<S>): Explanation {
  return explain(schema, [bindings(env), options?.sources ?? []], options);
}
