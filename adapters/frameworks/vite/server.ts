// `envcodec/server`, which runs in an app's server: under Vite, or in production without it.
import type { Infer, Readable } from "../../../core/schema/field.ts";
import { currentHost } from "../../hosts/current-host.ts";
import type { LoadOptions } from "../../load/layers.ts";
import { type AppOptions, checkApp } from "../app/check.ts";
import { type Place, readNote, type ViteNote } from "../app/note.ts";
import { startOrExit } from "../app/start.ts";
import { concludeOnce } from "../app/warn-once.ts";
import { type Reading, traceDecrypting } from "../load.ts";
import { conclude } from "../outcome.ts";
import { toElement } from "../public/element.ts";
import { toSafeJson } from "../public/to-wire.ts";
import { readingInVite } from "./reading.ts";

/** The plugin adds this option to each call in the code that Vite compiles. */
interface FromPlugin {
  readonly "~place"?: Place & { readonly isBuilt?: boolean };
}

const PRERENDERED =
  'envcodec: this page is rendered during the build, but under publicAt: "start" the public values come later. Render it for each request, and call publicEnvScript() only then';
const NOT_REGISTERED =
  'envcodec: publicEnvScript() has no values to send. Call registerEnv({ client, publicAt: "start" }) as the server starts';

function hasFiles(): boolean {
  const { navigator } = globalThis as { navigator?: { userAgent?: string } };
  return navigator?.userAgent !== "Cloudflare-Workers" && !("EdgeRuntime" in globalThis);
}

/** The plugin's note. A built server that a test or a dev server has started inherits one that is not meant for it. */
function noteFor(given: object): ViteNote | undefined {
  const note = readNote("VITE");
  return (given as FromPlugin)["~place"]?.isBuilt && !note?.isBuild ? undefined : note;
}

function readingHere(given: LoadOptions & FromPlugin): Reading {
  const host = currentHost();
  const note = noteFor(given);
  // A build may prerender from outside the app's folder. Nuxt's server routes are not compiled by Vite.
  const place = note?.isBuild ? note : (given["~place"] ?? note);
  if (!hasFiles())
    return readingInVite(host, { ...given, dotenv: false }, { mode: "production", ...place, dir: false });
  return readingInVite(
    host,
    given,
    place ?? { dir: ".", mode: String(host.variables.get("NODE_ENV") || "production") },
  );
}

/**
 * Loads the server's values in an app that is built with Vite. Call it once, at the top of a module. A build fails if
 * code for the browser imports this.
 *
 * @example
 * ```ts
 * import { int } from "envcodec";
 * import { serverEnv } from "envcodec/server";
 *
 * const config = serverEnv({ poolSize: int({ default: 10 }) });
 * config.poolSize; // 10
 * ```
 */
export function serverEnv<S extends Readable>(schema: S, given: LoadOptions<S> = {}): Infer<S> {
  const { host, options } = readingHere(given as LoadOptions);
  const note = noteFor(given);
  const { value, read } = traceDecrypting(host, schema, { deferMissing: note?.deferMissing, ...options });
  if (note) concludeOnce([read], options.onWarning, note.isBuild);
  else conclude([read], options.onWarning);
  return value;
}

/**
 * Checks an app's schemas as its production server starts, and reads the public values under `publicAt: "start"`.
 * Give it the plugin's options. On a problem it prints it and exits with 1. Under Vite, the plugin does this work.
 */
export function registerEnv(settings: AppOptions): void {
  if (noteFor(settings)) return;
  startOrExit(() => {
    // The build has checked the names.
    const { outcomes, wire } = checkApp(settings, readingHere(settings), { name: "Vite", publicPrefixes: [] }, "start");
    conclude(outcomes, settings.onWarning);
    return wire === undefined ? undefined : toSafeJson(wire);
  });
}

/** Under `publicAt: "start"`, the HTML element that carries the public values to the browser. Put it in every page. */
export function publicEnvScript(): string {
  const note = readNote("VITE");
  if (note?.isBuild) throw new Error(PRERENDERED);
  if (process.env.ENVCODEC_PUBLIC) return toElement(process.env.ENVCODEC_PUBLIC);
  if (!note) throw new Error(NOT_REGISTERED);
  // The dev server has the values in `virtual:envcodec` itself.
  return "";
}
