import type * as Library from "envcodec/node";

function importAdapter(): Promise<typeof Library> {
  if (process.versions.deno) return import("envcodec/deno");
  if (process.versions.bun) return import("envcodec/bun");
  return import("envcodec/node");
}

/** The public API, through the adapter of the runtime that started the command. */
export const env: typeof Library = await importAdapter();
