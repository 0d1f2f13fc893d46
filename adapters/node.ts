import { type Adapter, createAdapter } from "./shared/adapter.ts";
import { nodeFiles, nodeProcess, objectVariables } from "./shared/node-apis.ts";

export * from "./shared/exports.ts";

/** The loader, bound to `process`. */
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
  variables: objectVariables(() => process.env),
  files: nodeFiles,
  // With --eval there is no script in argv.
  args: () => process.argv.slice(hasScript() ? 2 : 1),
  programPath: () => (hasScript() ? process.argv[1] : undefined),
});

function hasScript(): boolean {
  return !process.execArgv.some((argument) => /^(-[ep]|-pe|--eval|--print)(=|$)/.test(argument));
}
