// What Next.js is doing, as code in one of its bundles can tell.
import { readNote } from "../app/note.ts";

/** Whether this is `next dev`. */
export function isDev(): boolean {
  return process.env.NODE_ENV === "development";
}

/** Whether this is `next build`. */
export function isBuild(): boolean {
  return process.env.NEXT_PHASE === "phase-production-build";
}

/** Whether this is a build that may go without the server's values. */
export function defersMissing(): boolean {
  return isBuild() && !!readNote("NEXT")?.deferMissing;
}

/** Next.js's own rule for the mode. */
export function modeOf(nodeEnv: unknown, isDevServer: boolean): string {
  if (nodeEnv === "test") return "test";
  return isDevServer ? "development" : "production";
}
