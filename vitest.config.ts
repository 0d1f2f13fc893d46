import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{core,adapters,scripts,docs,conformance}/**/*.test.ts"],
    // Many tests start processes. The limit only catches a hang.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
