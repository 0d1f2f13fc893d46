// Builds dist. With `--no-types` it skips the declarations, which take most of the time.
import { chmodSync, copyFileSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { basename, dirname, extname, resolve, sep } from "node:path";
import { type TransformOptions, transform } from "esbuild";
import { type OutputOptions, type Plugin, rollup } from "rollup";
import { minify } from "terser";
import { build as buildWithTsup } from "tsup";
import { ENTRY_POINTS } from "./entry-points.ts";
import { SHORT_NAMES } from "./short-names.ts";

/** Packages that go into dist, by the file to take. Each one's licence goes with it. */
const BUNDLED: Readonly<Record<string, string>> = {
  // Its Node build reads LOG_TOKENS and LOG_STREAM, which Deno may refuse, and prints the file if they are set.
  // The portable build does neither, but can only be chosen by bundling it.
  yaml: "browser/index.js",
  // A bundler that targets Node picks its UMD build, whose own `require` calls it then cannot follow.
  "jsonc-parser": "lib/esm/main.js",
  // Installed, with its maps and its three builds, it takes over 600 KB. Only its source is ESM.
  "@rgrove/parse-xml": "src/index.ts",
};

/** These go into dist too, by whichever of their files are imported. Bundled, they load in a quarter of the time. */
const BUNDLED_BY_FILE: readonly string[] = ["@noble/ciphers", "@noble/curves", "@noble/hashes"];

const CORE = resolve("core") + sep;
const ADAPTERS = resolve("adapters") + sep;
const COMMAND = resolve("adapters/cli") + sep;

const SHORTENING: TransformOptions = {
  mangleProps: new RegExp(`^(${Object.keys(SHORT_NAMES).join("|")})$`),
  mangleCache: { ...SHORT_NAMES },
};

const typescript: Plugin = {
  name: "typescript",
  resolveId(id) {
    if (Object.hasOwn(BUNDLED, id)) return resolve("node_modules", id, BUNDLED[id] as string);
    if (BUNDLED_BY_FILE.some((name) => id.startsWith(`${name}/`))) return resolve("node_modules", id);
    const isPackage = !/^[./]|\.ts$/.test(id);
    return isPackage ? { id, external: true } : null;
  },
  async load(id) {
    const [path = ""] = id.split("?");
    const source = readFileSync(path, "utf8");
    if (path.endsWith(".js")) return source;
    const loader = path.endsWith(".json") ? "json" : "ts";
    const isLibrary = path.startsWith(CORE) || (path.startsWith(ADAPTERS) && !path.startsWith(COMMAND));
    return (await transform(source, { loader, format: "esm", target: "es2022", ...(isLibrary && SHORTENING) })).code;
  },
};

/** Less text is compiled sooner. Functions keep their names, for stack traces, and pure calls their marks, for bundlers. */
const minifier: Plugin = {
  name: "minifier",
  async renderChunk(code) {
    const result = await minify(code, {
      ecma: 2020,
      toplevel: true,
      keep_fnames: true,
      keep_classnames: true,
      // A function that is moved into its only caller is made anew at each call, and compiled even if it is never called.
      compress: { passes: 2, reduce_funcs: false, reduce_vars: false, directives: false },
      // Node prints the line that an uncaught error came from, so lines stay short.
      format: { preserve_annotations: true, max_line_len: 160, ascii_only: true },
    });
    return result.code ?? null;
  },
};

/** Gives each entry point its own copy of the adapters' shared modules, so that it is one file beside the core. */
const oneFileEach: Plugin = {
  name: "one-file-each",
  // What is imported late is one file for all of them.
  resolveDynamicImport: (id, importer) => resolve(dirname(importer.replace(/\?.*/, "")), String(id)),
  resolveId(id, importer) {
    if (!importer || !id.startsWith(".")) return null;
    const [from = "", entry = from] = importer.split("?");
    const path = resolve(dirname(from), id);
    // A package may leave out the extension, and TypeScript writes that of its output.
    if (path.includes("node_modules")) return path.replace(/(\.js)?$/, extname(from));
    return path.startsWith(CORE) ? path : `${path}?${entry}`;
  },
};

/** Files that go into dist as they are, by their names there. Each says why it cannot be built like the rest. */
const COPIED: Readonly<Record<string, string>> = {
  "lazy-encryption.cjs": "adapters/encryption/lazy-encryption.cjs",
  "next-server-in-browser.js": "adapters/frameworks/next/server-in-browser.js",
};

const copiedApart: Plugin = {
  name: "copied-apart",
  resolveId: (id) => (Object.hasOwn(COPIED, basename(id)) ? { id: `./${basename(id)}`, external: true } : null),
  writeBundle() {
    for (const [name, source] of Object.entries(COPIED)) copyFileSync(source, `dist/${name}`);
  },
};

function outputFor(format: "es" | "cjs"): OutputOptions {
  const fileName = `[name].${format === "es" ? "js" : "cjs"}`;
  return {
    dir: "dist",
    format,
    entryFileNames: fileName,
    chunkFileNames: fileName,
    generatedCode: "es2015",
    // Jest cannot run import() without a flag.
    dynamicImportInCjs: false,
    exports: "named",
    banner: ({ name }) => (name === "next-script" ? '"use client";' : ""),
    // The core is one file that every entry point shares, since each further file adds to a cold start.
    manualChunks: (id) => (id.startsWith(CORE) && id !== `${CORE}index.ts` ? "core" : undefined),
  };
}

async function buildLibrary(): Promise<void> {
  const bundle = await rollup({
    input: ENTRY_POINTS,
    plugins: [copiedApart, oneFileEach, typescript, minifier],
    onwarn(warning, print) {
      // One of noble's comments mentions the mark of a pure call, which Rollup takes for a misplaced one.
      const isMention = warning.code === "INVALID_ANNOTATION" && warning.id?.includes("node_modules");
      if (!isMention) print(warning);
    },
  });
  await bundle.write(outputFor("es"));
  await bundle.write(outputFor("cjs"));
  for (const name of [...Object.keys(BUNDLED), ...BUNDLED_BY_FILE]) {
    const licence = readdirSync(`node_modules/${name}`).find((file) => file.startsWith("LICENSE"));
    copyFileSync(`node_modules/${name}/${licence}`, `dist/${name.replace("@", "").replace("/", "-")}.LICENSE.txt`);
  }
}

/** The command imports the package by its own name, as any user would. */
async function buildCommand(): Promise<void> {
  const bundle = await rollup({ input: "adapters/entries/cli.ts", plugins: [typescript] });
  // Each of its commands is a file of its own, which only a call of that command loads.
  // What nearly all of them import is one more, since each further file adds to the start.
  const manualChunks = { shared: ["adapters/cli/inputs/inputs.ts", "adapters/cli/inputs/read-input.ts"] };
  await bundle.write({ dir: "dist", entryFileNames: "cli.js", chunkFileNames: "cli-[name].js", manualChunks });
  chmodSync("dist/cli.js", 0o755);
}

function buildTypes(): Promise<void> {
  return buildWithTsup({
    entry: ENTRY_POINTS,
    format: ["esm", "cjs"],
    dts: { only: true },
    silent: true,
    config: false,
  });
}

rmSync("dist", { recursive: true, force: true });
await Promise.all([buildLibrary(), buildCommand(), process.argv.includes("--no-types") || buildTypes()]);
