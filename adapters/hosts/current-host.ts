import { host as bun } from "./bun/host.ts";
import { host as deno } from "./deno/host.ts";
import type { Host } from "./host.ts";
import { host as node } from "./node/host.ts";

/** The host of the runtime that is running, for the entry points that serve all three. */
export function currentHost(): Host {
  if ("Deno" in globalThis) return deno;
  return "Bun" in globalThis ? bun : node;
}
