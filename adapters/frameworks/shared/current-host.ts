import { host as bun } from "../../hosts/bun.ts";
import { host as deno } from "../../hosts/deno.ts";
import { host as node } from "../../hosts/node.ts";
import type { Host } from "../../shared/host.ts";

/** The host of the runtime that is running, for the entry points that serve all three. */
export function currentHost(): Host {
  if ("Deno" in globalThis) return deno;
  return "Bun" in globalThis ? bun : node;
}
