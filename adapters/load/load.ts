// The ways to load. Each takes its host first, and an adapter binds it to its own.

import { concludeRead } from "../../core/codec/execute.ts";
import { type Explanation, explain } from "../../core/codec/explain.ts";
import { type Result, safeUnmarshal, unmarshal } from "../../core/codec/unmarshal.ts";
import { executeAsync } from "../../core/codec/unmarshal-async.ts";
import { ConfigError } from "../../core/problems/error.ts";
import type { Infer, Readable } from "../../core/schema/field.ts";
import type { Read } from "../../core/schema/node.ts";
import type { ReadOptions } from "../../core/schema/options.ts";
import type { AsyncSource } from "../../core/sources/source.ts";
import { readText } from "../../core/text/encoding.ts";
import { explainFailure } from "../files/read-file.ts";
import type { Host } from "../hosts/host.ts";
import { printingOutlet } from "../hosts/print.ts";
import { showingWarnings } from "../hosts/warnings.ts";
import { type DotenvChoice, toSettings } from "./cascade.ts";
import { type LoadOptions, loadSource } from "./layers.ts";

/** Adds the host's files to the options, for `file()`, `NAME_FILE` and `directory()`, and the cascade's mode, for defaults. */
export function withFiles<Options extends ReadOptions & { readonly dotenv?: DotenvChoice }>(
  host: Host,
  options: Options,
): Options {
  const { limits, onWarning } = options;
  function readFile(path: string, as: "text" | "bytes"): string | Uint8Array {
    try {
      const bytes = host.files.read(path, limits);
      return as === "bytes" ? bytes : readText(bytes, path, { limits, onWarning });
    } catch (error) {
      throw error instanceof ConfigError ? error : new Error(explainFailure(error, { read: "" }));
    }
  }
  const mode = options.mode ?? toSettings(options.dotenv ?? false).mode;
  return { ...options, mode, readFile: options.readFile ?? readFile, "~files": host.files };
}

/** `unmarshal` over the layers of a process. */
export function load<S extends Readable>(host: Host, schema: S, options: LoadOptions<S> = {}): Infer<S> {
  return showingWarnings(printingOutlet(host, options.onWarning), (onWarning) =>
    unmarshal(schema, loadSource(host, options), withFiles(host, { ...options, onWarning })),
  );
}

/** `safeUnmarshal` over the layers of a process. */
export function safeLoad<S extends Readable>(host: Host, schema: S, options: LoadOptions<S> = {}): Result<Infer<S>> {
  return safeUnmarshal(schema, loadSource(host, options), withFiles(host, options));
}

/** A value, and the texts that it was made from. */
export interface Traced<T> extends Pick<Read, "findings"> {
  readonly value: T;
}

/** Like {@link loadAsync}, and tells what it found. */
export async function loadWithFindings<S extends Readable>(
  host: Host,
  schema: S,
  options: LoadOptions<S, AsyncSource> = {},
): Promise<Traced<Infer<S>>> {
  const outlet = printingOutlet(host, options.onWarning);
  const reading = withFiles(host, { ...options, onWarning: outlet.onWarning });
  const { read, value } = await executeAsync(schema, loadSource(host, options), reading);
  showingWarnings(outlet, () => concludeRead(read));
  return { value: value as Infer<S>, findings: read.findings };
}

/** `unmarshalAsync` over the layers of a process. */
export async function loadAsync<S extends Readable>(
  host: Host,
  schema: S,
  options?: LoadOptions<S, AsyncSource>,
): Promise<Infer<S>> {
  return (await loadWithFindings(host, schema, options)).value;
}

/** `explain` over the layers of a process. */
export function explainLoad<S extends Readable>(host: Host, schema: S, options: LoadOptions<S> = {}): Explanation {
  return explain(schema, loadSource(host, options), withFiles(host, options));
}
