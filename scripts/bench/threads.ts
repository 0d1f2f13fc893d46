import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { median, printRatios, runModule } from "./report.ts";

/** Whether two threads would parse a large file sooner. They get the best case: no quotes or references span the cut. */
export function benchThreads(folder: string): void {
  const worker = `import { parentPort } from "node:worker_threads"; import { parseDotenv } from "envcodec";
    parentPort.on("message", (text) => parentPort.postMessage(parseDotenv(text)));`;
  writeFileSync(join(folder, "half.mjs"), worker);
  const source = `import { deepStrictEqual } from "node:assert"; import { once } from "node:events";
    import { Worker } from "node:worker_threads"; import { parseDotenv } from "envcodec";
    const text = Array.from({ length: 100000 }, (_, at) => "NAME_" + at + "=value-" + at).join("\\n");
    const running = new Worker("./half.mjs");
    async function inTwo(worker) {
      const cut = text.indexOf("\\n", text.length >> 1);
      worker.postMessage(text.slice(cut));
      const first = parseDotenv(text.slice(0, cut));
      const [second] = await once(worker, "message");
      if (worker !== running) worker.terminate();
      return Object.assign(first, second);
    }
    const ways = [() => parseDotenv(text), () => inTwo(new Worker("./half.mjs")), () => inTwo(running)];
    for (const way of ways) deepStrictEqual(await way(), ways[0]());
    const times = ways.map(() => []);
    for (let round = 0; round < 15; round++) {
      for (const [at, way] of ways.entries()) {
        const start = performance.now();
        await way();
        times[at].push(performance.now() - start);
      }
    }
    running.terminate();
    console.log(JSON.stringify(times));`;
  const [single = 0, fresh = 0, running = 0] = runModule<number[][]>(folder, source).map(median);
  printRatios("Parsing 100,000 variables", "ms", {
    envcodec: single,
    "with a new thread": fresh,
    "with a running thread": running,
  });
}
