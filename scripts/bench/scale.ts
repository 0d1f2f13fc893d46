import { median, runModule } from "./report.ts";
import { BARE_SPLIT, WORKLOADS, type Workload, workloadSource } from "./workloads.ts";

const COUNTS = [1000, 10_000, 100_000];
const ROUNDS = 5;

/** Memory is the bytes that one run allocates, which unlike a peak does not depend on when the collector comes. */
const MEASURE = `
  const { GCProfiler, getHeapStatistics } = await import("node:v8");
  for (const start = performance.now(); performance.now() - start < 300; ) run();
  const profiler = new GCProfiler();
  profiler.start();
  const before = getHeapStatistics().used_heap_size;
  const start = performance.now();
  let runs = 0;
  for (; runs < 3 || performance.now() - start < 400; runs++) run();
  const time = performance.now() - start;
  const used = getHeapStatistics().used_heap_size - before;
  const freed = profiler.stop().statistics.reduce((sum, { beforeGC, afterGC }) => sum + beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize, 0);
  console.log(JSON.stringify([time / runs, (used + freed) / runs]));`;

/** Growth from 1,000 to 100,000 variables beside a bare split's, within a 256 MB heap. */
export function benchScale(folder: string): void {
  const rows = Object.entries<Workload>({ "bare split": BARE_SPLIT, ...WORKLOADS }).map(([name, workload]) => ({
    name,
    workload,
    taken: COUNTS.map((): number[][] => []),
  }));
  for (let round = 0; round < ROUNDS; round++) {
    for (const { workload, taken } of rows) {
      COUNTS.forEach((count, at) => {
        taken[at]?.push(
          runModule(folder, workloadSource(workload, count, MEASURE), "node", ["--max-old-space-size=256"]),
        );
      });
    }
  }

  type Row = (typeof rows)[number];
  const figures = ({ taken }: Row, kind: number): number[] =>
    taken.map((runs) => median(runs.map((run) => run[kind] as number)));
  const growth = (row: Row, kind: number): number[] =>
    figures(row, kind).flatMap((figure, at, all) => (at ? figure / (all[at - 1] as number) : []));
  const relative = (row: Row, kind: number): string =>
    growth(row, kind)
      .map((step, at) => `${(step / (growth(rows[0] as Row, kind)[at] as number)).toFixed(2)}x`)
      .join(" ");
  console.log(
    "\nScale: ms at 1,000, 10,000 and 100,000 variables, then each tenfold step's growth over the bare split's",
  );
  for (const row of rows) {
    const times = figures(row, 0).map((time) => time.toFixed(2).padStart(8));
    console.log(`  ${row.name.padEnd(22)}${times.join("")}   time ${relative(row, 0)}   memory ${relative(row, 1)}`);
  }
}
