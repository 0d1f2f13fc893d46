import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { flatFields, ordinaryFields } from "./fields.ts";
import { LIBRARIES, type LibraryName, shapeSource } from "./libraries.ts";
import { printRatios } from "./report.ts";

function gzippedSize(contents: string, folder: string, platform: "browser" | "node"): number {
  const stdin = { contents, resolveDir: folder };
  const { outputFiles } = buildSync({ stdin, platform, bundle: true, minify: true, format: "esm", write: false });
  return gzipSync(outputFiles[0]?.contents ?? "", { level: 9 }).length;
}

/** The minified and gzipped bytes of a program that reads a string, an integer, a boolean and a choice. */
export function bundleSize(name: LibraryName, folder: string): number {
  const { imports, reader } = LIBRARIES[name];
  return gzippedSize(`${imports} export default ${reader(shapeSource(name, flatFields(4)))};`, folder, "browser");
}

/** The same for a server that declares the ordinary schema through `envcodec` and loads it through `envcodec/node`. */
export function serverBundleSize(folder: string, decrypts: boolean): number {
  const contents = `import * as env from "envcodec"; import { load } from "envcodec/node";
    import { encryption } from "envcodec/encryption";
    const schema = env.schema(${shapeSource("envcodec", ordinaryFields())});
    export default load(schema, { dotenv: true, ${decrypts ? "encryption" : ""} });`;
  return gzippedSize(contents, folder, "node");
}

/** Bundle sizes. */
export function benchSize(folder: string): void {
  const names: LibraryName[] = ["envcodec", "valibot", "envalid", "t3-env"];
  const sizes = names.map((name) => [name, bundleSize(name, folder)]);
  printRatios("A small edge bundle, minified and gzipped", "bytes", Object.fromEntries(sizes));
  printRatios("A server bundle with load, minified and gzipped", "bytes", {
    envcodec: serverBundleSize(folder, false),
    "with encryption": serverBundleSize(folder, true),
  });
}
