// Runs the suite against the built package on Node, Deno, Bun and workerd. Names as arguments pick some of them.
import { spawnSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { resolve } from "node:path";
import { build } from "esbuild";
import { COMMANDS, QUIET } from "../scripts/runtimes.ts";
import { startWorker } from "../scripts/worker.ts";
import { MARKERS } from "./markers.ts";

const OUT = resolve("conformance/.build");

async function onHost(name) {
  const [script, report] = [`${OUT}/${name}.js`, `${OUT}/${name}-report.json`];
  await build({
    entryPoints: [`conformance/runners/${name}.ts`],
    outfile: script,
    bundle: true,
    format: "esm",
    packages: "external",
    ignoreAnnotations: true,
  });
  rmSync(report, { force: true });
  const narrow = [COMMANDS.deno[0], "run", "--no-prompt", "--allow-env=NARROW_*", `--allow-write=${report}`];
  const [program, ...flags] = COMMANDS[name] ?? narrow;
  // The heap and time caps are part of the test of the limits.
  const caps = { node: ["--max-old-space-size=256"], bun: [] }[name] ?? ["--v8-flags=--max-old-space-size=256"];
  const { status, stdout, stderr, error } = spawnSync(program, [...flags, ...caps, script, report], {
    env: { ...process.env, ...QUIET },
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    timeout: 300_000,
  });
  if (status !== 0) throw error ?? new Error(`exit ${status}\n${stderr.slice(-3000)}`);
  return { ...JSON.parse(readFileSync(report, "utf8")), output: stdout + stderr };
}

async function onWorkerd() {
  let output = "";
  let report: object;
  const secret = (name) => ({ store_id: "store", secret_name: name });
  const worker = await startWorker("conformance/runners/workerd.ts", {
    bindings: { PORT: "8080", RETRIES: 3, DB: { host: "h", pool_size: 2 }, HOSTS: ["a", "b"], APP_name: "n" },
    kvNamespaces: ["APP_KV"],
    serviceBindings: { APP_SERVICE: () => new Response("a service") },
    secretsStoreSecrets: { STORED: secret("stored"), ABSENT: secret("absent") },
    handleRuntimeStdio(...streams) {
      for (const stream of streams) stream.on("data", (chunk) => (output += chunk));
    },
  });
  try {
    await (await worker.getSecretsStoreSecretAPI("STORED"))().create("from the store");
    const response = await worker.dispatchFetch("http://localhost/");
    if (!response.ok) throw new Error(await response.text());
    report = await response.json();
  } finally {
    await worker.dispose();
  }
  // Only now has all of the console's output arrived.
  return { ...report, output };
}

const wanted = process.argv.length > 2 ? process.argv.slice(2) : ["node", "deno", "deno-narrow", "bun", "workerd"];
for (const name of wanted) {
  const { passed, failures, output } = await (name === "workerd" ? onWorkerd() : onHost(name)).catch((error) => ({
    passed: 0,
    failures: [`the runtime did not finish: ${error.message}`],
  }));
  if (passed && !output.includes("[redacted]")) failures.push("the console's output was not captured");
  for (const marker of passed ? MARKERS : []) {
    const line = output.split("\n").find((each) => each.toLowerCase().includes(marker));
    if (line) failures.push(`the console showed a secret: ${line}`);
  }
  for (const failure of failures) console.log(`FAIL on ${name}: ${failure}`);
  console.log(`${name}: ${passed} passed, ${failures.length} failed`);
  if (failures.length || !passed) process.exitCode = 1;
}
