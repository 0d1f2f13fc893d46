import { copyFile } from "node:fs/promises";
import { defineConfig, type Options } from "tsup";

/** The source of each entry point, by the name of its file in dist. */
export const entry: Record<string, string> = {
  index: "core/index.ts",
  node: "adapters/node.ts",
  deno: "adapters/deno.ts",
  bun: "adapters/bun.ts",
  cloudflare: "adapters/cloudflare.ts",
  yaml: "adapters/formats/yaml.ts",
  toml: "adapters/formats/toml.ts",
  xml: "adapters/formats/xml.ts",
  jsonc: "adapters/formats/jsonc.ts",
};

// Each entry point is one file, since every further file adds to a cold start.
// Schemas, errors and secrets are recognised by their form, so they pass between entry points.
const library: Options = {
  entry,
  format: ["esm", "cjs"],
  target: "es2022",
  platform: "neutral",
  splitting: false,
  dts: true,
  // The Node build of `yaml` reads LOG_TOKENS and LOG_STREAM, which Deno may refuse, and prints the file if they are set.
  // Its portable build does neither, but can only be chosen by bundling it.
  noExternal: ["yaml"],
  onSuccess: () => copyFile("node_modules/yaml/LICENSE", "dist/yaml.LICENSE.txt"),
  // Less text is compiled sooner. Lines stay short, since Node prints the one that an uncaught error came from.
  minify: true,
  esbuildOptions(options) {
    options.lineLimit = 100;
  },
};

// The command imports the package by its own name, as any user would.
const command: Options = {
  entry: { cli: "adapters/cli/main.ts" },
  format: "esm",
  target: "node20",
  splitting: false,
  removeNodeProtocol: false,
  external: [/^envcodec(\/|$)/],
};

export default defineConfig([library, command]);
