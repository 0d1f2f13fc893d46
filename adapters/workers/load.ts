import { advise } from "../../core/advice/advise.ts";
import { READ_OPTIONS, unknownOptions } from "../../core/advice/option-names.ts";
import { type Explanation, explain } from "../../core/codec/explain.ts";
import { type Result, safeUnmarshal, type UnmarshalOptions, unmarshal } from "../../core/codec/unmarshal.ts";
import { unmarshalAsync } from "../../core/codec/unmarshal-async.ts";
import type { Infer, Readable } from "../../core/schema/field.ts";
import type { Read } from "../../core/schema/node.ts";
import type { AsyncSource, Environment, Source } from "../../core/sources/source.ts";
import { toLayers } from "../../core/sources/to-layers.ts";
import { view } from "../../core/sources/view.ts";
import { showingWarnings, type WarningOutlet, warningOutlet } from "../hosts/warnings.ts";
import { bindingsLayer } from "./bindings.ts";

/** Options for reading a Worker's bindings. */
export interface LoadOptions<S = unknown, Sources = Source> extends UnmarshalOptions<S> {
  /** Further sources, below the bindings. */
  readonly sources?: Sources | undefined;
}

/** A Worker's variables and secrets as a source. Resource bindings are left alone, and nothing is cached. */
export function bindings(env: object): Environment {
  if (Object(env) !== env) throw new TypeError("expected the Worker's env");
  return view((context) => [bindingsLayer(env as Record<string, unknown>, context)], "bindings");
}

/** All that a load reads. As a loader, it also looks for what is worth a warning. */
function sourceOf(env: object, options: { readonly sources?: AsyncSource | undefined } | undefined): Environment {
  const sources = [bindings(env), options?.sources ?? []];
  return view<Read>((read) => {
    read?.afterwards.push(() => advise(read));
    read?.warnings.push(...unknownOptions(options ?? {}, [...READ_OPTIONS, "sources"], "load"));
    return toLayers(sources, read);
  });
}

function consoleOutlet(options: Pick<LoadOptions, "onWarning"> | undefined): WarningOutlet {
  return warningOutlet(options?.onWarning, (text) => console.warn(text));
}

/** Reads a typed value from a Worker's `env`. Throws one `ConfigError` for every problem. */
export function load<S extends Readable>(schema: S, env: object, options?: LoadOptions<S>): Infer<S> {
  return showingWarnings(consoleOutlet(options), (onWarning) =>
    unmarshal(schema, sourceOf(env, options), { ...options, onWarning }),
  );
}

/** Like {@link load}, but returns the error rather than throwing it. */
export function safeLoad<S extends Readable>(schema: S, env: object, options?: LoadOptions<S>): Result<Infer<S>> {
  return safeUnmarshal(schema, sourceOf(env, options), options);
}

/** Like {@link load}, and also resolves the Secrets Store bindings that the schema declares. Call it within a handler. */
export async function loadAsync<S extends Readable>(
  schema: S,
  env: object,
  options?: LoadOptions<S, AsyncSource>,
): Promise<Infer<S>> {
  const { onWarning, flush } = consoleOutlet(options);
  return unmarshalAsync(schema, sourceOf(env, options), { ...options, onWarning }).finally(flush);
}

/** Tells where each value of a {@link load} comes from. */
export function explainLoad<S extends Readable>(schema: S, env: object, options?: LoadOptions<S>): Explanation {
  return explain(schema, sourceOf(env, options), options);
}
