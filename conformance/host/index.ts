import { adviceTests } from "./advice.ts";
import { bunTests } from "./bun.ts";
import { cascadeTests } from "./cascade.ts";
import { copyTests } from "./copies.ts";
import { denoTests } from "./deno.ts";
import { directoryTests } from "./directory.ts";
import { fileTests } from "./files.ts";
import { nodeTests } from "./node.ts";
import { processTests } from "./process.ts";
import type { Runtime } from "./sandbox.ts";
import { warningTests } from "./warnings.ts";

/** Registers the tests of a runtime that has a process, but for those of `watch`. */
export function hostTests(adapter, runtime: Runtime) {
  processTests(adapter, runtime);
  fileTests(adapter, runtime);
  cascadeTests(adapter, runtime);
  adviceTests(adapter);
  copyTests(adapter, runtime);
  directoryTests(adapter);
  warningTests(adapter, runtime);
  if (runtime.name === "node") nodeTests(runtime);
  if (runtime.name === "deno") denoTests(runtime);
  if (runtime.name === "bun") bunTests(runtime);
}
