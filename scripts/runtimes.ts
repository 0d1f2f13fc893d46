import { resolve } from "node:path";

/** A runtime that has a process. */
export type RuntimeName = "node" | "deno" | "bun";

/** How to run a script on each runtime. Deno and Bun come from `npm ci`. */
export const COMMANDS: Readonly<Record<RuntimeName, readonly [string, ...string[]]>> = {
  node: [process.execPath],
  deno: [resolve("node_modules/deno/deno"), "run", "--allow-all"],
  bun: [resolve("node_modules/.bin/bun"), "--no-env-file"],
};

/** Variables that keep the runtimes off the network and their output plain. */
export const QUIET: Readonly<Record<string, string>> = { DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1", NO_COLOR: "1" };
