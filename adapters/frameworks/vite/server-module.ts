// What an import of `envcodec/server` becomes: on a server, the real module with the app's mode and folder filled in,
// and in code for the browser, an error that shows how it got there.
import { relative } from "node:path";
import type { Place } from "../app/note.ts";
import type { ViteBuild, ViteServer } from "./types.ts";

/** The name that users import. */
export const SERVER = "envcodec/server";
/** By Vite's convention, the NUL keeps other plugins from taking these for files. */
export const ON_SERVER = "\0envcodec:on-server";
export const IN_BROWSER = "\0envcodec:in-browser";

/** Stands in until a build has found all of its imports, and can show the chain. */
export const STAND_IN = "export let serverEnv, registerEnv, publicEnvScript;\n";

/** The module for a server. A production server has no other way to know the mode that it was built in. */
export function onServerText(place: Place): string {
  return `import * as server from "${SERVER}";
const placed = (options) => ({ "~place": ${JSON.stringify(place)}, ...options });
export const serverEnv = (schema, options) => server.serverEnv(schema, placed(options));
export const registerEnv = (options) => server.registerEnv(placed(options));
export const publicEnvScript = () => server.publicEnvScript();
`;
}

/** A shortest chain of imports that ends in a module, from a module that nothing imports. */
function chainTo(last: string, importersOf: (id: string) => readonly string[]): string[] {
  const chains = new Map([[last, [last]]]);
  let longest = [last];
  for (const [id, chain] of chains) {
    const importers = importersOf(id);
    if (!importers.length) return chain;
    for (const importer of [...importers].sort()) if (!chains.has(importer)) chains.set(importer, [importer, ...chain]);
    longest = chain;
  }
  // The entry point is itself part of a circle.
  return longest;
}

function refuse(chain: readonly string[], root: string): never {
  // Frameworks split one file into several modules, which differ in their query.
  const files = chain.filter((id) => !id.startsWith("\0")).map((id) => id.replace(/\?.*/, ""));
  const names = [...new Set(files)].map((file) => relative(root, file).replaceAll("\\", "/"));
  throw new Error(
    `Code for the browser imports server-only code from ${SERVER}:\n  ${[...names, SERVER].join("\n  imports ")}\nUse virtual:envcodec there, and import a schema as a type only.`,
  );
}

/** Fails a build in which code for the browser has imported the module. */
export function refuseInBuild(build: ViteBuild, root: string): void {
  function importersOf(id: string): string[] {
    const { importers = [], dynamicImporters = [] } = build.getModuleInfo(id) ?? {};
    return [...importers, ...dynamicImporters];
  }
  if (importersOf(IN_BROWSER).length) refuse(chainTo(IN_BROWSER, importersOf), root);
}

/** Keeps the dev server from sending a file that imports the module. */
export function refuseInDev({ moduleGraph }: ViteServer, importer: string, root: string): never {
  const importersOf = (id: string): string[] =>
    [...(moduleGraph.getModuleById(id)?.importers ?? [])].flatMap((module) => module.id ?? []);
  return refuse(chainTo(importer, importersOf), root);
}
