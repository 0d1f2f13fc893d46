// The ways to load. Each takes its host first, and an adapter binds it to its own.

import { deliverWarnings } from "../../core/codec/execute.ts";
import { type Explanation, explanationOf } from "../../core/codec/explain.ts";
import { type Result, resultOf } from "../../core/codec/unmarshal.ts";
import { throwIssues } from "../../core/problems/error.ts";
import type { Infer, Readable } from "../../core/schema/field.ts";
import type { AsyncSource } from "../../core/sources/source.ts";
import type { Host } from "../hosts/host.ts";
import { printingOutlet } from "../hosts/print.ts";
import { showingWarnings } from "../hosts/warnings.ts";
import type { LoadOptions } from "./layers.ts";
import { ALL_WARNINGS } from "./layers.ts";
import { type Trace, trace, traceAsync } from "./trace.ts";

/** Prints a trace's warnings, or hands them to its `onWarning`, and then throws its issues if it has any. */
export function accepted<T>(host: Host, traced: Trace<T>): Trace<T> {
  const { options, warnings, issues } = traced.read;
  if (warnings.length) {
    showingWarnings(printingOutlet(host, options.onWarning), (onWarning) => {
      for (const warning of warnings) onWarning(warning);
    });
  }
  throwIssues(issues);
  return traced;
}

/** `unmarshal` over the layers of a process. */
export function load<S extends Readable>(host: Host, schema: S, options: LoadOptions<S> = {}): Infer<S> {
  return accepted(host, trace(host, schema, options)).value;
}

/** `safeUnmarshal` over the layers of a process. */
export function safeLoad<S extends Readable>(host: Host, schema: S, options: LoadOptions<S> = {}): Result<Infer<S>> {
  const { read, value } = trace(host, schema, options);
  return resultOf(read, value);
}

/** `unmarshalAsync` over the layers of a process. */
export async function loadAsync<S extends Readable>(
  host: Host,
  schema: S,
  options: LoadOptions<S, AsyncSource> = {},
): Promise<Infer<S>> {
  return accepted(host, await traceAsync(host, schema, options)).value;
}

/** `explain` over the layers of a process. */
export function explainLoad<S extends Readable>(host: Host, schema: S, options: LoadOptions<S> = {}): Explanation {
  const { read } = trace(host, schema, { ...options, ...ALL_WARNINGS });
  deliverWarnings(read);
  return explanationOf(read);
}
