// Builds dist.

import { chmodSync, copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, extname, resolve, sep } from "node:path";
import { build as bundleWithEsbuild, transform } from "esbuild";
import { type OutputOptions, type Plugin, type PreRenderedChunk, rollup } from "rollup";
import { minify } from "terser";
import { build as buildWithTsup } from "tsup";
import { ENTRY_POINTS } from "./entry-points.ts";
import { fingerprintOfSources, STAMP } from "./fresh-build.ts";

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

/** These go into dist too, through one module of ours. Bundled, they load in a quarter of the time. */
const CIPHERS: readonly string[] = ["@noble/ciphers", "@noble/curves", "@noble/hashes"];
const CIPHERS_MODULE = resolve("adapters/encryption/noble.ts");

/** And these, which only `audit` and `init --from-code` load. Of Sucrase, that is the parser alone. */
const CODE_READERS: readonly string[] = ["ignore", "sucrase"];
const CODE_READERS_MODULE = resolve("adapters/cli/code/libraries.ts");

const CORE = resolve("core") + sep;
const COMMAND = resolve("adapters/entries/cli.ts");
/** What `envcodec/next/server` is on the edge runtime. */
const NEXT_EDGE = resolve("adapters/entries/next-edge.ts");

/** These are large, and so stand in their own entry point alone. The command imports them from there. */
const NOT_COPIED = /[/\\]adapters[/\\](formats[/\\]|encryption[/\\](?!once))/;

/** The ciphers' module, with all of its work inside its one function. Node and Deno decrypt without calling that. */
async function deferredCiphers(): Promise<string> {
  const options = { bundle: true, write: false, format: "iife", globalName: "bundled", target: "es2022" } as const;
  const { outputFiles } = await bundleWithEsbuild({ ...options, entryPoints: [CIPHERS_MODULE] });
  return `function setUp() { ${outputFiles[0]?.text}; return bundled.noble(); }
    let ciphers;
    export function noble() { return (ciphers ??= setUp()); }`;
}

/** The code readers' module. Sucrase's ESM build is the one that shakes, but Node cannot import it, so the source does not. */
async function codeReaders(): Promise<string> {
  const contents = readFileSync(CODE_READERS_MODULE, "utf8").replaceAll("sucrase/dist/", "sucrase/dist/esm/");
  const stdin = { contents, loader: "ts", resolveDir: resolve() } as const;
  const { outputFiles } = await bundleWithEsbuild({ stdin, bundle: true, write: false, format: "esm", minify: true });
  return outputFiles[0]?.text ?? "";
}

const typescript: Plugin = {
  name: "typescript",
  resolveId(id) {
    if (Object.hasOwn(BUNDLED, id)) return resolve("node_modules", id, BUNDLED[id] as string);
    const isPackage = !/^[./]|\.ts$/.test(id);
    return isPackage ? { id, external: true } : null;
  },
  async load(id) {
    const [path = ""] = id.split("?");
    if (path === CIPHERS_MODULE) return deferredCiphers();
    if (path === CODE_READERS_MODULE) return codeReaders();
    const source = readFileSync(path, "utf8");
    if (path.endsWith(".js")) return source;
    const loader = path.endsWith(".json") ? "json" : "ts";
    return (await transform(source, { loader, format: "esm", target: "es2022" })).code;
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

/**
 * The entry points that share one copy, which keeps the install small. A framework takes seconds to start, so a further
 * file costs it nothing. As CommonJS, only Node's own entry point is common enough to be worth a copy.
 */
const SHARING = {
  es: /[/\\]entries[/\\](vite|server|next|next-server|next-edge|html)\.ts$/,
  cjs: /[/\\]entries[/\\](vite|server|next|next-server|next-edge|html|config|deno|bun)\.ts$/,
};

type Format = keyof typeof SHARING;

/** Gives each entry point its own copy of the adapters' shared modules, so that it is one file beside the core. */
function copyFor(id: string, importer: string, format: Format): string {
  const [from = "", entry = SHARING[format].test(from) ? "common" : from] = importer.split("?");
  const path = resolve(dirname(from), id);
  // A package may leave out the extension, and TypeScript writes that of its output.
  if (path.includes("node_modules")) return path.replace(/(\.js)?$/, extname(from));
  return path.startsWith(CORE) || NOT_COPIED.test(path) ? path : `${path}?${entry}`;
}

const isOfCommand = (id: string): boolean => id.endsWith(COMMAND);

const oneFileEach = (format: Format): Plugin => ({
  name: "one-file-each",
  resolveId: (id, importer) => (importer && id.startsWith(".") ? copyFor(id, importer, format) : null),
  resolveDynamicImport(id, importer) {
    if (!String(id).startsWith(".")) return null;
    const [path = ""] = copyFor(String(id), importer, format).split("?");
    if (NOT_COPIED.test(path)) return resolve("adapters/entries", basename(path));
    // What the library imports late is one file for all of its entry points.
    return isOfCommand(importer) ? null : path;
  },
});

/** Files that go into dist as they are, by their names there. Each says why it cannot be built like the rest. */
const COPIED: Readonly<Record<string, string>> = {
  "lazy-ciphers.cjs": "adapters/encryption/lazy-ciphers.cjs",
  "next-server-in-browser.js": "adapters/frameworks/next/server-in-browser.js",
  "server-in-browser.js": "adapters/frameworks/vite/server-in-browser.js",
};

const copiedApart: Plugin = {
  name: "copied-apart",
  resolveId: (id) => (Object.hasOwn(COPIED, basename(id)) ? { id: `./${basename(id)}`, external: true } : null),
  writeBundle() {
    for (const [name, source] of Object.entries(COPIED)) copyFileSync(source, `dist/${name}`);
  },
};

/** The search for secrets in a text. Only `envcodec/redact` and the command need it, so no other start compiles it. */
const MATCHING = /[/\\]core[/\\](redaction[/\\]|secrets[/\\](matching[/\\]|ordinary|comments))/;

/** What nearly all commands import, and helpers of a few lines, which would each take a block of the disk. */
const SHARED_BY_COMMANDS = /[/\\](cli[/\\]\w+[/\\](inputs|read-input|comments|dialects|kept|problem)|load[/\\]\w+)\.ts/;

function chunkOf(id: string): string | undefined {
  if (MATCHING.test(id)) return "matching";
  // The core is one file that every entry point shares, since each further file adds to a cold start.
  if (id.startsWith(CORE) && id !== `${CORE}index.ts`) return "core";
  // Each command is a file that only a call of it loads. What they share is one more.
  return isOfCommand(id) && SHARED_BY_COMMANDS.test(id) ? "shared" : undefined;
}

function nameOf({ name, moduleIds, facadeModuleId }: PreRenderedChunk): string {
  if (!moduleIds.some(isOfCommand)) return name;
  // Rollup would name each after the query, which is the same for all of the command's modules.
  const [path = ""] = (facadeModuleId ?? (moduleIds.at(-1) as string)).split("?");
  return `cli-${name === "shared" ? name : basename(path, ".ts")}`;
}

function outputFor(format: Format): OutputOptions {
  const fileName = `[name].${format === "es" ? "js" : "cjs"}`;
  return {
    dir: "dist",
    format,
    entryFileNames: fileName,
    chunkFileNames: (chunk) => fileName.replace("[name]", nameOf(chunk)),
    generatedCode: "es2015",
    // Jest cannot run import() without a flag.
    dynamicImportInCjs: false,
    exports: "named",
    banner: ({ name }) => (name === "next-script" ? '"use client";' : ""),
    manualChunks: chunkOf,
  };
}

function licenceOf(name: string): string {
  const file = readdirSync(`node_modules/${name}`).find((each) => each.startsWith("LICENSE"));
  return `== ${name}\n\n${readFileSync(`node_modules/${name}/${file}`, "utf8")}`;
}

async function buildCode(): Promise<void> {
  for (const format of ["es", "cjs"] as const) {
    const bundle = await rollup({
      // The command is only run, never required, so it has no CommonJS build.
      input: { ...ENTRY_POINTS, "next-edge": NEXT_EDGE, ...(format === "es" && { cli: COMMAND }) },
      plugins: [copiedApart, oneFileEach(format), typescript, minifier],
    });
    await bundle.write(outputFor(format));
  }
  chmodSync("dist/cli.js", 0o755);
  writeFileSync("dist/LICENSES.txt", [...Object.keys(BUNDLED), ...CIPHERS, ...CODE_READERS].map(licenceOf).join("\n"));
}

/** The declarations are written once, as CommonJS. An ES module may import those, and a second set would take 130 KB. */
async function buildTypes(): Promise<void> {
  await buildWithTsup({ entry: ENTRY_POINTS, format: ["cjs"], dts: { only: true }, silent: true, config: false });
  for (const name of Object.keys(ENTRY_POINTS)) {
    const [asDefault] = /\w+ as default\b/.exec(readFileSync(`dist/${name}.d.cts`, "utf8")) ?? [];
    const exported = ["*", ...(asDefault ? [`{ ${asDefault} }`] : [])];
    writeFileSync(`dist/${name}.d.ts`, exported.map((each) => `export ${each} from "./${name}.cjs";\n`).join(""));
  }
}

const sources = fingerprintOfSources();
rmSync(STAMP, { force: true });
rmSync("dist", { recursive: true, force: true });
await Promise.all([buildCode(), buildTypes()]);
mkdirSync(dirname(STAMP), { recursive: true });
writeFileSync(STAMP, sources);
