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

/** Bundle sizes. */
export function benchSize(folder: string): void {
  const names: LibraryName[] = ["envcodec", "valibot", "envalid", "t3-env"];
  printRatios(
    "Bundle, minified and gzipped",
    "bytes",
    Object.fromEntries(names.map((name) => [name, bundleSize(name, folder)])),
  );
}
