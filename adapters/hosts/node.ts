import type { Host } from "../shared/host.ts";
import { nodeFiles, objectVariables, printTo } from "../shared/node-apis.ts";

/** What the shared loader needs, from `process`. */
export const host: Host = {
  print: printTo,
  exit: (code) => process.exit(code),
  variables: /* @__PURE__ */ objectVariables(() => process.env),
  files: nodeFiles,
  // With --eval there is no script in argv.
  args: () => process.argv.slice(hasScript() ? 2 : 1),
  programPath: () => (hasScript() ? process.argv[1] : undefined),
};

function hasScript(): boolean {
  return !process.execArgv.some((argument) => /^(-[ep]|-pe|--eval|--print)(=|$)/.test(argument));
}
