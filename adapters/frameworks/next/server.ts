import { ConfigError } from "../../../core/problems/error.ts";
import type { Infer, Readable } from "../../../core/schema/field.ts";
import { currentHost } from "../../hosts/current-host.ts";
import { print } from "../../hosts/print.ts";
import type { LoadOptions } from "../../load/layers.ts";
import { conclude, traceDecrypting } from "../load.ts";
import { check, type NextEnvOptions } from "./check.ts";
import { leavePublicText } from "./hand-over.ts";
import { readNote } from "./note.ts";
import { readingInNext } from "./reading.ts";

const isDev = (): boolean => process.env.NODE_ENV === "development";

/**
 * Loads the server's values in a server component, a route handler or the proxy. Call it once, at the top of a module.
 * A build fails if a client component imports this.
 */
export function serverEnv<S extends Readable>(schema: S, given: LoadOptions<S> = {}): Infer<S> {
  const { host, options } = readingInNext(given as LoadOptions, isDev());
  const note = process.env.NEXT_PHASE === "phase-production-build" ? readNote() : undefined;
  const { value, read } = traceDecrypting(host, schema, { deferMissing: note?.deferMissing, ...options });
  // In a build, withEnv has printed the warnings that each worker would print again.
  conclude([note ? { issues: read.issues, warnings: [] } : read], options.onWarning);
  return value;
}

/**
 * Does what `withEnv` does at `next start`, for a server that does not run `next.config`, as a standalone one does not.
 * Call it from `register` in `instrumentation.ts`, with the same options. On a problem it prints it and exits with 1.
 */
export function registerEnv(settings: NextEnvOptions): void {
  if (isDev() || process.env.NEXT_RUNTIME === "edge") return;
  try {
    leavePublicText(check(settings, "start"));
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    // After an error from `register`, Next.js stays up and answers every request with 500.
    const host = currentHost();
    print(host, 2, `${error.message}\n`);
    host.exit(1);
  }
}
