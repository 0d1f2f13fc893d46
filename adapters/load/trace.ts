// The one load. The adapters' functions, the command and the frameworks all start from its trace.
import { execute, startRead } from "../../core/codec/execute.ts";
import type { Tasks } from "../../core/codec/tasks.ts";
import { executeAsync } from "../../core/codec/unmarshal-async.ts";
import { ConfigError } from "../../core/problems/error.ts";
import type { Warning } from "../../core/problems/issue.ts";
import type { Infer, Readable } from "../../core/schema/field.ts";
import type { Read } from "../../core/schema/node.ts";
import type { ReadOptions } from "../../core/schema/options.ts";
import { readText } from "../../core/text/encoding.ts";
import { decryptingOnce } from "../encryption/once.ts";
import { explainFailure } from "../files/read-file.ts";
import type { Host } from "../hosts/host.ts";
import type { ThroughFiles } from "../stores/directory.ts";
import { toSettings } from "./cascade.ts";
import { withKeyFiles } from "./key-files.ts";
import { type AnyLoadOptions, loadSource } from "./layers.ts";

/** What a load came to. Nothing has been thrown, printed or handed to `onWarning` yet. */
export interface Trace<T = unknown> {
  /** It only counts if the read has no issues. */
  readonly value: T;
  /** The issues and warnings, the layers, and a finding for each variable with its text and origin. */
  readonly read: Read;
}

export type { AnyLoadOptions };

/** Adds the host's files, for `file()`, `NAME_FILE` and `directory()`, and the cascade's mode, for defaults. */
function readOptions(host: Host, options: AnyLoadOptions, warnings: Warning[]): ReadOptions & ThroughFiles {
  const { limits } = options;
  const onWarning = (warning: Warning): void => void warnings.push(warning);

  function readFile(path: string, as: "text" | "bytes"): string | Uint8Array {
    try {
      const bytes = host.files.read(path, limits);
      return as === "bytes" ? bytes.slice() : readText(bytes, path, { limits, onWarning });
    } catch (error) {
      throw error instanceof ConfigError ? error : new Error(explainFailure(error, { read: "" }));
    }
  }

  const mode = options.mode ?? toSettings(options.dotenv ?? false).mode;
  const encryption = withKeyFiles(host.files, options);
  return { ...options, mode, encryption, readFile: options.readFile ?? readFile, "~files": host.files };
}

/** Reads a schema from the layers of a process. */
export function trace<S extends Readable>(host: Host, schema: S, options: AnyLoadOptions): Trace<Infer<S>> {
  const fileWarnings: Warning[] = [];
  const source = loadSource(host, options);
  const read = startRead(schema, readOptions(host, options, fileWarnings));
  const value = execute(read, source) as Infer<S>;
  read.warnings.unshift(...fileWarnings);
  return { value, read };
}

/** Like {@link trace}, through sources and validators that answer with promises. Several loads may share their `tasks`. */
export async function traceAsync<S extends Readable>(
  host: Host,
  schema: S,
  options: AnyLoadOptions,
  tasks?: Tasks,
): Promise<Trace<Infer<S>>> {
  const fileWarnings: Warning[] = [];
  // Each pass of the read resolves the files anew.
  const encryption = options.encryption && decryptingOnce(options.encryption);
  const reading = readOptions(host, { ...options, encryption }, fileWarnings);
  const { value, read } = await executeAsync(schema, loadSource(host, options), reading, tasks);
  read.warnings.unshift(...fileWarnings);
  return { value: value as Infer<S>, read };
}
