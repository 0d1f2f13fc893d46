import { type Adapter, createAdapter } from "./shared/adapter.ts";
import { bunsFiles, holdsBunsReading } from "./shared/bun-dotenv.ts";
import { nodeFiles, nodeProcess, objectVariables } from "./shared/node-apis.ts";

export * from "./shared/exports.ts";

declare const Bun: { env: Record<string, string | undefined>; argv: string[]; main: string };

/** The loader, bound to `Bun`. */
export const {
  load,
  safeLoad,
  loadAsync,
  explainLoad,
  loadOrExit,
  system,
  readDotenv,
  loadDotenv,
  saveDotenv,
  updateDotenv,
  programPath,
}: Adapter = createAdapter({
  ...nodeProcess,
  variables: objectVariables(() => Bun.env),
  files: nodeFiles,
  args: () => Bun.argv.slice(Bun.argv[1] === Bun.main ? 2 : 1),
  programPath: () => (Bun.argv[1] === Bun.main ? Bun.main : undefined),
  preloader: {
    files: () => (process.execArgv.includes("--no-env-file") ? [] : bunsFiles(Bun.env)),
    holds: (name, typed) => holdsBunsReading(Bun.env, name, typed),
  },
});
