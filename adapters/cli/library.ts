import process from "node:process";
import type * as Library from "envcodec/node";

/** The public API, through the adapter of the runtime that started the command. */
export const env: typeof Library = process.versions.deno
  ? await import("envcodec/deno")
  : process.versions.bun
    ? await import("envcodec/bun")
    : await import("envcodec/node");
