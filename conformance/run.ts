// Runs the suite against the built package on Node 20 and 24, Deno, Bun and workerd. Names as arguments pick some.
// `windows` runs only when it is named: the suite, then the command's tests, on Node's Windows build under Wine.
import { spawnSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { resolve } from "node:path";
import { build } from "esbuild";
import { nodeBinary } from "../scripts/binaries.ts";
import ensureFreshBuild from "../scripts/fresh-build.ts";
import { COMMANDS, QUIET } from "../scripts/runtimes.ts";
import { prepareWine, runOnWindows, windowsPath } from "../scripts/wine.ts";
import { startWorker } from "../scripts/worker.ts";
import { MARKERS } from "./markers.ts";

const OUT = resolve("conformance/.build");

// The caps on heap and time are part of the test of the limits.
const NODE_HEAP = "--max-old-space-size=256";
const DENO_HEAP = `--v8-flags=${NODE_HEAP}`;

function start([program, ...args]) {
  const options = { env: { ...process.env, ...QUIET }, encoding: "utf8", maxBuffer: 2 ** 28, timeout: 300_000 };
  return spawnSync(program, args, options);
}

function startOnWindows(script, report) {
  prepareWine();
  return runOnWindows([NODE_HEAP, windowsPath(script), windowsPath(report)], { env: QUIET });
}

function startNarrowDeno(script, report) {
  const permissions = ["--no-prompt", "--allow-env=NARROW_*", `--allow-write=${report}`];
  return start([COMMANDS.deno[0], "run", ...permissions, DENO_HEAP, script, report]);
}

/** Each runtime that has a process: its file in runners/, and how to start that with the path of its report. */
const HOSTS = {
  node: { runner: "node", run: (...args) => start([...COMMANDS.node, NODE_HEAP, ...args]) },
  node24: { runner: "node", run: (...args) => start([nodeBinary("node24"), NODE_HEAP, ...args]) },
  deno: { runner: "deno", run: (...args) => start([...COMMANDS.deno, DENO_HEAP, ...args]) },
  "deno-narrow": { runner: "deno-narrow", run: startNarrowDeno },
  bun: { runner: "bun", run: (...args) => start([...COMMANDS.bun, ...args]) },
  windows: { runner: "node", run: startOnWindows },
};

async function onHost(name) {
  const [script, report] = [`${OUT}/${name}.js`, `${OUT}/${name}-report.json`];
  await build({
    entryPoints: [`conformance/runners/${HOSTS[name].runner}.ts`],
    outfile: script,
    bundle: true,
    format: "esm",
    packages: "external",
    ignoreAnnotations: true,
  });
  rmSync(report, { force: true });
  const { status, stdout, stderr, error } = HOSTS[name].run(script, report);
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
    secretsStoreSecrets: {
      STORED: secret("stored"),
      ABSENT: secret("absent"),
      KEYS_1: secret("stored"),
      BY_b: secret("stored"),
      LOST_0: secret("absent"),
    },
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

/** The tests themselves run here, and start the command under Wine. That is mostly waiting, so several run at once. */
function commandPassesOnWindows() {
  const env = { ...process.env, COMMAND_TESTS_ON: "windows" };
  return (
    spawnSync("node_modules/.bin/vitest", ["run", "--maxWorkers=3", "adapters/cli"], { env, stdio: "inherit" })
      .status === 0
  );
}

ensureFreshBuild();
const known = [...Object.keys(HOSTS), "workerd"];
const wanted = process.argv.length > 2 ? process.argv.slice(2) : known.filter((name) => name !== "windows");
if (wanted.some((name) => !known.includes(name))) throw new Error(`choose from ${known.join(", ")}`);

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
  if (name === "windows" && passed && !commandPassesOnWindows()) process.exitCode = 1;
}
