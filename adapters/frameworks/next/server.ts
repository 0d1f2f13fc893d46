import type { Infer, Readable } from "../../../core/schema/field.ts";
import type { LoadOptions } from "../../load/layers.ts";
import { startOrExit } from "../app/start.ts";
import { concludeOnce } from "../app/warn-once.ts";
import { traceDecrypting } from "../load.ts";
import { check, type NextEnvOptions } from "./check.ts";
import { defersMissing, isBuild, isDev } from "./phase.ts";
import { readingInNext } from "./reading.ts";

/**
 * Loads the server's values in a server component, a route handler, the middleware or the proxy. Call it once, at the
 * top of a module. A build fails if a client component imports this.
 */
export function serverEnv<S extends Readable>(schema: S, given: LoadOptions<S> = {}): Infer<S> {
  const { host, options } = readingInNext(given as LoadOptions, isDev());
  const { value, read } = traceDecrypting(host, schema, { deferMissing: defersMissing(), ...options });
  concludeOnce([read], options.onWarning, isBuild());
  return value;
}

/**
 * Does what `withEnv` does at `next start`, for a server that does not run `next.config`, as a standalone one does not.
 * Call it from `register` in `instrumentation.ts`, with the same options. On a problem it prints it and exits with 1.
 */
export function registerEnv(settings: NextEnvOptions): void {
  if (!isDev()) startOrExit(() => check(settings, "start"));
}
