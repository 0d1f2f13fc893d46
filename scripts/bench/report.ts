import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { nodeBinary } from "../binaries.ts";
import { COMMANDS, QUIET, type RuntimeName } from "../runtimes.ts";

/** A runtime to measure on. `node` is the one that runs the bench. */
export type Runtime = RuntimeName | "node24";

/** The entry point that a program imports on a runtime. */
export function adapterOf(runtime: Runtime): string {
  return `envcodec/${runtime === "node24" ? "node" : runtime}`;
}

/** The middle of some measurements. */
export function median(values: readonly number[]): number {
  return [...values].sort((a, b) => a - b)[values.length >> 1] as number;
}

/** Prints figures by contender, and envcodec's ratio to each of the others. */
export function printRatios(title: string, unit: string, figures: Readonly<Record<string, number>>): void {
  console.log(`\n${title}`);
  for (const [name, figure] of Object.entries(figures)) {
    const ratio = name === "envcodec" ? "" : `envcodec is ${((figures.envcodec as number) / figure).toFixed(2)}x`;
    console.log(
      `  ${name.padEnd(28)} ${figure.toFixed(Number.isInteger(figure) ? 0 : 2).padStart(9)} ${unit.padEnd(6)} ${ratio}`.trimEnd(),
    );
  }
}

/** Runs a module in a fresh process, in a folder where the package is installed, and parses the JSON it prints. */
export function runModule<T>(
  folder: string,
  source: string,
  runtime: Runtime = "node",
  flags: readonly string[] = [],
): T {
  writeFileSync(join(folder, "measure.mjs"), source);
  const [program, ...own] = runtime === "node24" ? [nodeBinary("node24")] : COMMANDS[runtime];
  const { status, stdout, stderr } = spawnSync(program, [...own, ...flags, "measure.mjs"], {
    cwd: folder,
    env: QUIET,
    encoding: "utf8",
  });
  if (status !== 0) throw new Error(`a measurement failed on ${runtime}:\n${stderr}`);
  return JSON.parse(stdout);
}
