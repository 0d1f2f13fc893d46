import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { TARGETS } from "./targets.ts";

// Where each piece is a line or an item, and so does far more work, the runs are shorter.
const SHORTER = ["dotenv", "shell", "docker", "compose", "systemd", "bytes", "flags", "lists"];

test.each(Object.keys(TARGETS))("long runs end, within a 256 MB heap: %s", (name) => {
  const args = [
    "--max-old-space-size=256",
    "--import=tsx",
    "scripts/fuzz/long.ts",
    name,
    SHORTER.includes(name) ? "100000" : "1000000",
  ];
  expect(Number(execFileSync(process.execPath, args, { encoding: "utf8", timeout: 170_000 }))).toBeGreaterThan(0);
});

// Docker has no quotes or escapes. A quarter of the size limit is given a quarter of the heap.
test.each(["dotenv", "shell", "compose", "systemd"])(
  "long escaped and unclosed values fit in the heap: %s",
  (dialect) => {
    const args = ["--max-old-space-size=64", "--import=tsx", "scripts/fuzz/huge.ts", dialect, "4000000"];
    expect(execFileSync(process.execPath, args, { encoding: "utf8", timeout: 170_000 })).toBe("5\n");
  },
);
