// What `envcodec/next/server` is on the edge runtime. All that it imports goes into every middleware.
import { execute, startRead } from "../../../core/codec/execute.ts";
import { fail } from "../../../core/problems/error.ts";
import type { Infer, Readable } from "../../../core/schema/field.ts";
import type { LoadOptions } from "../../load/layers.ts";
import { readNote } from "../app/note.ts";
import { conclude } from "../outcome.ts";
import { defersMissing, isDev, modeOf } from "./phase.ts";

/** Loads the server's values from the variables, and from the texts that the server has left. */
export function serverEnv<S extends Readable>(schema: S, options: LoadOptions<S> = {}): Infer<S> {
  if (options.files) fail("source", "files", "cannot be read on the edge runtime: set variables for it");
  // `next dev` 14 starts edge code again only if that has changed. This is replaced by the time of the last read.
  void process.env.ENVCODEC_READ_AT;
  const texts = readNote("EDGE");
  const variables = { ...(options.environment === false ? {} : process.env), ...texts };
  const mode = options.mode ?? modeOf(variables.NODE_ENV, isDev());
  const read = startRead(schema, { deferMissing: defersMissing(), ...options, mode });
  const value = execute(read, [variables, options.sources ?? []]);
  // The server that left the texts has given the warnings.
  conclude([{ issues: read.issues, warnings: texts ? [] : read.warnings }], options.onWarning);
  return value as Infer<S>;
}

/** Next.js calls `register` on both runtimes. The work is done on Node. */
export function registerEnv(): void {}
