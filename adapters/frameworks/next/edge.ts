// What `envcodec/next/server` is on the edge runtime. All that it imports goes into every middleware.
import { deliverWarnings, execute, startRead } from "../../../core/codec/execute.ts";
import { fail, formatIssues, throwIssues } from "../../../core/problems/error.ts";
import type { Infer, Readable } from "../../../core/schema/field.ts";
import type { LoadOptions } from "../../load/layers.ts";
import { readNote } from "../app/note.ts";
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
  if (options.onWarning) deliverWarnings(read);
  // The server that left the texts has printed the warnings.
  else if (!texts && read.warnings.length) console.warn(`Configuration warnings:\n${formatIssues(read.warnings)}`);
  throwIssues(read.issues);
  return value as Infer<S>;
}

/** Next.js calls `register` on both runtimes. The work is done on Node. */
export function registerEnv(): void {}
