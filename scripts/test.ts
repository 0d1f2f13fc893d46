// Everything but the long tests and the real apps. Much of it is waiting, so vitest runs beside the other steps.
import { spawn } from "node:child_process";
import { once } from "node:events";
import ensureFreshBuild from "./fresh-build.ts";

/** Runs Node, and prints its output in one piece once it has ended. */
async function run(...args: string[]): Promise<void> {
  const child = spawn(process.execPath, args, { stdio: ["ignore", "pipe", "pipe"] });
  const chunks: Buffer[] = [];
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk: Buffer) => chunks.push(chunk));
  const [code] = await once(child, "close");
  process.stdout.write(Buffer.concat(chunks));
  if (code === 0) return;
  console.log(`FAILED: ${args.join(" ")}`);
  process.exitCode = 1;
}

async function runInTurn(scripts: readonly string[]): Promise<void> {
  for (const script of scripts) await run("--import=tsx", script);
}

ensureFreshBuild();
await Promise.all([
  run("node_modules/vitest/vitest.mjs", "run", "--project=source", "--project=package"),
  runInTurn(["conformance/run.ts", "scripts/check.ts", "scripts/fuzz/main.ts"]),
]);
