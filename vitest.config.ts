import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{core,adapters,scripts,docs,conformance}/**/*.test.ts"],
    // One file at a time, the default on two cores, would leave a core idle while a test waits for its process.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    // Many tests start processes. The limit only catches a hang.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
