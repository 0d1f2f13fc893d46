import { currentHost } from "../../hosts/current-host.ts";
import type { Host, HostVariables } from "../../hosts/host.ts";
import { toSettings } from "../../load/cascade.ts";
import type { LoadOptions } from "../../load/layers.ts";
import { readNote } from "./note.ts";
import { changedByNext } from "./own-loader.ts";

/** What to load through, and with which options. */
export interface Reading {
  readonly host: Host;
  readonly options: LoadOptions;
}

function asBeforeNext(variables: HostVariables): HostVariables {
  const before = new Map(changedByNext());
  const get = (name: string): unknown => (before.has(name) ? (before.get(name) ?? undefined) : variables.get(name));
  return { ...variables, get, names: () => variables.names().filter((name) => before.get(name) !== null) };
}

/** Next.js's own rule. `NODE_ENV` is asked of the host, since a bundle has it replaced by a constant. */
function modeOf(host: Host, isDev: boolean): string {
  if (host.variables.get("NODE_ENV") === "test") return "test";
  return isDev ? "development" : "production";
}

/** How to read the files that Next.js reads, by our rules, under the variables that the user really set. */
export function readingInNext(given: LoadOptions, isDev: boolean): Reading {
  const host = currentHost();
  const mode = given.mode ?? modeOf(host, isDev);
  // The edge runtime has no files, and so only what Next.js made of them.
  if (process.env.NEXT_RUNTIME === "edge") return { host, options: { ...given, mode, dotenv: false } };

  const dir = readNote()?.dir ?? ".";
  const dotenv = { convention: "next" as const, dir, ...toSettings(given.dotenv ?? true) };
  return { host: { ...host, variables: asBeforeNext(host.variables) }, options: { ...given, mode, dotenv } };
}
