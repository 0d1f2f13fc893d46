import { concludeRead, deliverWarnings } from "../../core/codec/execute.ts";
import { type Explanation, explanationOf } from "../../core/codec/explain.ts";
import { type TaskRecord, Tasks } from "../../core/codec/tasks.ts";
import type { Infer, Readable } from "../../core/schema/field.ts";
import type { AsyncSource } from "../../core/sources/source.ts";
import { decryptingOnce } from "../encryption/once.ts";
import { readingOnce } from "../files/record.ts";
import type { Host } from "../hosts/host.ts";
import type { DotenvChoice } from "./cascade.ts";
import { type DotenvFileOptions, readDotenv } from "./dotenv-files.ts";
import type { LoadOptions } from "./layers.ts";
import { ALL_WARNINGS } from "./layers.ts";
import { traceAsync } from "./trace.ts";

/** Ways to read that share their inputs: each file is read once, and each store is asked once. None of them prints. */
export interface Snapshot {
  /** Like `loadAsync`. */
  load<S extends Readable>(schema: S, options?: LoadOptions<S, AsyncSource>): Promise<Infer<S>>;
  /** Like `explainLoad`, through sources and validators that answer with promises. */
  explain<S extends Readable>(schema: S, options?: LoadOptions<S, AsyncSource>): Promise<Explanation>;
  /** Like `readDotenv`. */
  readDotenv(paths?: DotenvChoice, options?: DotenvFileOptions): Record<string, string>;
}

/** Starts a snapshot. It holds what it has read for as long as the caller holds it. */
export function snapshot(live: Host): Snapshot {
  const host = readingOnce(live);
  const lookups: TaskRecord = new Map();
  return {
    async load(schema, options = {}) {
      const { read, value } = await traceAsync(host, schema, options, new Tasks(lookups));
      concludeRead(read);
      return value;
    },
    async explain(schema, given = {}) {
      const tasks = new Tasks(lookups);
      const options = { ...given, ...ALL_WARNINGS, encryption: given.encryption && decryptingOnce(given.encryption) };
      for (;;) {
        const { read } = await traceAsync(host, schema, options, tasks);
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
