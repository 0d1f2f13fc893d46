// The suite on Node against the source, with no build. Each of its tests is one of vitest's, so -t selects it.
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { test } from "vitest";
import { takeTests } from "../harness.ts";
import type { Runtime } from "../host/sandbox.ts";

/** Node, with the adapter's source bundled under a name. Some tests start a process, which cannot import TypeScript. */
export function nodeOverSource(name: string): Runtime {
  const outfile = resolve("conformance/.build/source", name, "node.js");
  buildSync({ entryPoints: ["adapters/entries/node.ts"], outfile, bundle: true, format: "esm" });
  return { name: "node", flags: [], entry: pathToFileURL(outfile).href };
}

/** Hands the tests that the suite has registered to vitest. */
export function register(): void {
  for (const [name, body] of takeTests()) test(name, () => body());
}
