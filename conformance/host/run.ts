import { writeFileSync } from "node:fs";
import process from "node:process";
import { runTests } from "../harness.ts";
import "../suite/index.ts";
import { bunTests } from "./bun.ts";
import { cascadeTests } from "./cascade.ts";
import { denoTests } from "./deno.ts";
import { directoryTests } from "./directory.ts";
import { fileTests } from "./files.ts";
import { nodeTests } from "./node.ts";
import { processTests } from "./process.ts";
import type { Runtime } from "./sandbox.ts";
import { warningTests } from "./warnings.ts";
import { watchTests } from "./watch.ts";

/** Runs the whole suite on a runtime that has a process. The report goes to a file, as the console is under test. */
export async function runOnHost(adapter, runtime: Runtime) {
  processTests(adapter, runtime);
  fileTests(adapter, runtime);
  cascadeTests(adapter, runtime);
  directoryTests(adapter);
  warningTests(adapter, runtime);
  watchTests(adapter, runtime);
  if (runtime.name === "node") nodeTests(runtime);
  if (runtime.name === "deno") denoTests(runtime);
  if (runtime.name === "bun") bunTests(runtime);
  writeFileSync(process.argv[2], JSON.stringify(await runTests()));
}
