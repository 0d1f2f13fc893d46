import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { LIBRARIES, type LibraryName, samples, shapeSource } from "./fields.ts";
import { printRatios } from "./report.ts";

/** The minified and gzipped bytes of a program that reads a string, an integer, a boolean and a choice. */
export function bundleSize(name: LibraryName, folder: string): number {
  const { imports, reader } = LIBRARIES[name];
  const contents = `${imports} export default ${reader(shapeSource(name, samples(4)))};`;
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: folder },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  });
  return gzipSync(outputFiles[0]?.contents ?? "", { level: 9 }).length;
}

/** What each part of the small bundle is for, by the files that hold it. The rest is the reading path itself. */
const PARTS: Readonly<Record<string, RegExp>> = {
  "the four types": /values\//,
  "expand, NAME_FILE and lookup": /substitute|unset|lookup|read-file|limits|view/,
  "errors and redaction": /error|issue|redact/,
  "suggestions and unknown": /hints|nearest/,
  "validators in a shape": /validator/,
  "flags used twice": /flags\//,
};

function printParts(): void {
  const contents = 'export { schema, unmarshal, string, int, boolean, oneOf } from "./core/index.ts";';
  const { metafile } = buildSync({
    stdin: { contents, resolveDir: "." },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
    metafile: true,
  });
  const sizes = new Map<string, number>();
  let total = 0;
  for (const [file, { bytesInOutput }] of Object.entries(Object.values(metafile.outputs)[0]?.inputs ?? {})) {
    const part = Object.keys(PARTS).find((name) => PARTS[name]?.test(file)) ?? "sources, names, groups, options";
    sizes.set(part, (sizes.get(part) ?? 0) + bytesInOutput);
    total += bytesInOutput;
  }
  for (const [part, size] of sizes)
    console.log(`    ${part.padEnd(32)} ${((size / total) * 100).toFixed(0).padStart(3)}% of envcodec's minified code`);
}

/** Bundle sizes. */
export function benchSize(folder: string): void {
  const names: LibraryName[] = ["envcodec", "valibot", "envalid", "t3-env"];
  printRatios(
    "Bundle, minified and gzipped",
    "bytes",
    Object.fromEntries(names.map((name) => [name, bundleSize(name, folder)])),
  );
  printParts();
}
