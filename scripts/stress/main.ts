// npm run stress -- [OPERATIONS] [SEED] [node|deno|bun]
import { resolve } from "node:path";
import ensureFreshBuild from "../fresh-build.ts";
import { COMMANDS, type RuntimeName } from "../runtimes.ts";
import { stress } from "./run.ts";

const [operations = "1000", seed = "1", runtime = "node"] = process.argv.slice(2);
if (!(Number(operations) > 0) || !Number.isInteger(Number(seed)) || !Object.hasOwn(COMMANDS, runtime))
  throw new Error("give a number of operations, a seed, and node, deno or bun");

ensureFreshBuild();
const command = [...COMMANDS[runtime as RuntimeName], resolve("dist/cli.js")] as const;
const { succeeded, killed, problems } = await stress({ command, operations: Number(operations), seed: Number(seed) });
for (const problem of problems) console.log(`FAIL: ${problem}`);
console.log(`${runtime}, seed ${seed}: ${succeeded} exited 0, ${killed} were killed, ${problems.length} problems`);
if (problems.length) process.exitCode = 1;
