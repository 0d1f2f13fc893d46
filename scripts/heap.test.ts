import { rmSync } from "node:fs";
import { afterAll, expect, test } from "vitest";
import { runModule } from "./bench/report.ts";
import { WORKLOADS, workloadSource } from "./bench/workloads.ts";
import { installPacked } from "./install.ts";

const folder = installPacked([]);
afterAll(() => rmSync(folder, { recursive: true }));

test.each(Object.keys(WORKLOADS))("100,000 variables fit in a 256 MB heap: %s", (name) => {
  expect(
    runModule(folder, workloadSource(WORKLOADS[name], 100_000, "console.log(count)"), "node", [
      "--max-old-space-size=256",
    ]),
  ).toBe(100_000);
});
