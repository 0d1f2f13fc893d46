import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";

/** A block names its app's file after its language. A comment in its first line may name the file for the reader. */
const BLOCK = /^```(?:tsx|astro) ?(\S*)\n(?:\/\/ (\S+)\n)?(.*?)^```/gms;

test.each(["frameworks", "nextjs", "vite"])("the code in %s.md is lines of an app's file, in their order", (page) => {
  const blocks = [...readFileSync(`docs/${page}.md`, "utf8").matchAll(BLOCK)];
  expect(blocks.length).toBeGreaterThan(2);
  for (const [, path, name = "", code] of blocks) {
    expect(path.endsWith(name), `${path} is shown as ${name}`).toBe(true);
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
