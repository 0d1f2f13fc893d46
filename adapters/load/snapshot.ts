import { concludeRead, deliverWarnings } from "../../core/codec/execute.ts";
import { type Explanation, explanationOf } from "../../core/codec/explain.ts";
import { type TaskRecord, Tasks } from "../../core/codec/tasks.ts";
import { executeAsync } from "../../core/codec/unmarshal-async.ts";
import type { Infer, Readable } from "../../core/schema/field.ts";
import type { AsyncSource } from "../../core/sources/source.ts";
import type { Host, HostFiles, OpenFile } from "../hosts/host.ts";
import type { DotenvChoice } from "./cascade.ts";
import { type DotenvFileOptions, readDotenv } from "./dotenv-files.ts";
import { type LoadOptions, loadSource } from "./layers.ts";
import { withFiles } from "./load.ts";

/** Ways to read that share their inputs: each file is read once, and each store is asked once. None of them prints. */
export interface Snapshot {
  /** Like `loadAsync`. */
  load<S extends Readable>(schema: S, options?: LoadOptions<S, AsyncSource>): Promise<Infer<S>>;
  /** Like `explainLoad`, through sources and validators that answer with promises. */
  explain<S extends Readable>(schema: S, options?: LoadOptions<S, AsyncSource>): Promise<Explanation>;
  /** Like `readDotenv`. */
  readDotenv(paths?: DotenvChoice, options?: DotenvFileOptions): Record<string, string>;
}

function recording(file: OpenFile, atEnd: (chunks: readonly Uint8Array[]) => void): OpenFile {
  const chunks: Uint8Array[] = [];
  function read(buffer: Uint8Array): number {
    const count = file.read(buffer);
    if (count > 0) chunks.push(buffer.slice(0, count));
    else atEnd(chunks);
    return count;
  }
  return { ...file, read };
}

/** Every reader uses a buffer of one size, so each chunk fits again. */
function replaying(file: OpenFile, chunks: readonly Uint8Array[]): OpenFile {
  let next = 0;
  function read(buffer: Uint8Array): number {
    const chunk = chunks[next++] ?? [];
    buffer.set(chunk);
    return chunk.length;
  }
  return { ...file, read, close() {} };
}

function once<T>(operation: (path: string) => T): (path: string) => T {
  const results = new Map<string, T>();
  return (path) => {
    if (!results.has(path)) results.set(path, operation(path));
    return results.get(path) as T;
  };
}

/** Files that give again what they gave the first time, be it content or an error. */
function remembering(files: HostFiles): HostFiles {
  const known = new Map<string, () => OpenFile>();
  function openFirst(path: string): OpenFile {
    try {
      const file = files.open(path);
      return recording(file, (chunks) => known.set(path, () => replaying(file, chunks)));
    } catch (error) {
      known.set(path, () => {
        throw error;
      });
      throw error;
    }
  }
  const open = (path: string): OpenFile => known.get(path)?.() ?? openFirst(path);
  return { ...files, open, stat: once(files.stat), list: once(files.list), realPath: once(files.realPath) };
}

/** Starts a snapshot. It holds what it has read for as long as the caller holds it. */
export function snapshot(live: Host): Snapshot {
  const host = { ...live, files: remembering(live.files) };
  const lookups: TaskRecord = new Map();
  const run = (
    tasks: Tasks,
    schema: Readable,
    options: LoadOptions<never, AsyncSource> = {},
  ): ReturnType<typeof executeAsync> =>
    executeAsync(schema, loadSource(host, options), withFiles(host, options), tasks);
  return {
    async load(schema, options) {
      const { read, value } = await run(new Tasks(lookups), schema, options as never);
      concludeRead(read);
      return value as never;
    },
    async explain(schema, options) {
      const tasks = new Tasks(lookups);
      for (;;) {
        const { read } = await run(tasks, schema, options as never);
        // Finding what a value shadows, and the unused names, asks the stores for more.
        const explanation = explanationOf(read);
        if (!tasks.hasPending) {
          deliverWarnings(read);
          return explanation;
        }
        await tasks.finish();
      }
    },
    readDotenv: (paths, options) => readDotenv(host, paths, options),
  };
}
