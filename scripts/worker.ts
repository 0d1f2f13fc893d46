import { build } from "esbuild";
import { Miniflare, type MiniflareOptions } from "miniflare";

/** Bundles a Worker against the built package and starts it in workerd, on loopback and with no compatibility flag. */
export async function startWorker(entry: string, options: Partial<MiniflareOptions>): Promise<Miniflare> {
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    write: false,
    format: "esm",
    conditions: ["workerd", "worker"],
    external: ["cloudflare:workers"],
    // The package declares no side effects, but importing a file of tests registers them.
    ignoreAnnotations: true,
  });
  const modules = [{ type: "ESModule", path: "worker.js", contents: outputFiles[0]?.text }];
  return new Miniflare({
    ...options,
    modules,
    compatibilityDate: "2025-04-01",
    cf: false,
    host: "127.0.0.1",
  } as MiniflareOptions);
}
