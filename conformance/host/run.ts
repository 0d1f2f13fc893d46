import { writeFileSync } from "node:fs";
import process from "node:process";
import { runTests } from "../harness.ts";
import "../suite/index.ts";
import { hostTests } from "./index.ts";
import type { Runtime } from "./sandbox.ts";
import { watchTests } from "./watch.ts";

/** Runs the whole suite on a runtime that has a process. The report goes to a file, as the console is under test. */
export async function runOnHost(adapter, given: Omit<Runtime, "entry">) {
  const runtime = { ...given, entry: import.meta.resolve(`envcodec/${given.name}`) };
  hostTests(adapter, runtime);
  watchTests(adapter, runtime);
  writeFileSync(process.argv[2], JSON.stringify(await runTests()));
}
