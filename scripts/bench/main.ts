// Compares the packed package with its peers. Names as arguments pick some of the benchmarks.
import { rmSync } from "node:fs";
import { cpus } from "node:os";
import { installPacked } from "../install.ts";
import { COMMANDS, type RuntimeName } from "../runtimes.ts";
import { benchCold } from "./cold.ts";
import { benchScale } from "./scale.ts";
import { benchSize } from "./size.ts";
import { benchThreads } from "./threads.ts";
import { benchTypes } from "./types.ts";
import { benchParse, benchRead } from "./warm.ts";

const onEachRuntime = (bench: (folder: string, runtime: RuntimeName) => void) => (folder: string) => {
  for (const runtime of Object.keys(COMMANDS)) bench(folder, runtime as RuntimeName);
};

const BENCHMARKS: Readonly<Record<string, (folder: string) => void>> = {
  cold: benchCold,
  read: onEachRuntime(benchRead),
  parse: onEachRuntime(benchParse),
  size: benchSize,
  types: benchTypes,
  scale: benchScale,
  threads: benchThreads,
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS);
if (wanted.some((name) => !Object.hasOwn(BENCHMARKS, name)))
  throw new Error(`the benchmarks are ${Object.keys(BENCHMARKS).join(", ")}`);

const folder = installPacked(["valibot", "envalid", "zod", "@t3-oss/env-core", "dotenv", "dotenv-expand"]);
try {
  console.log(`Node ${process.version} on ${cpus().length} x ${cpus()[0]?.model}`);
  for (const name of wanted) BENCHMARKS[name]?.(folder);
} finally {
  rmSync(folder, { recursive: true });
}
