import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";

const blocks = [...readFileSync("docs/frameworks.md", "utf8").matchAll(/^```tsx\n(?:\/\/ (\S+)\n)?(.*?)^```/gms)];

test("the manual's code for each framework is lines of an app's file, in their order", () => {
  expect(blocks.length).toBeGreaterThan(10);
  for (const [, path, code] of blocks) {
    const lines = readFileSync(join("conformance/apps", path), "utf8")
      .split("\n")
      .map((line) => line.trim());
    let next = 0;
    for (const line of code.split("\n").filter(Boolean)) {
      next = lines.indexOf(line.trim(), next) + 1;
      expect(next, `${path}: ${line}`).toBeGreaterThan(0);
    }
  }
});
