// Imports TypeScript on Node, which can strip only part of the language and its import paths, where it can at all.
// jiti compiles each file, but takes as long to load as all the rest of a call. So what it compiled is run from here,
// and jiti is loaded only for a file that changed, or for an import that is out of the ordinary.
import { realpathSync } from "node:fs";
import { createRequire, Module } from "node:module";
import { dirname, isAbsolute } from "node:path";
import type { createJiti, Jiti } from "jiti";
import { cacheFolder, compileOnce } from "./cache.ts";
import { soleTypeScriptFile } from "./resolve.ts";

/** What jiti's output expects to have in scope. */
const SCOPE = "exports, require, module, __filename, __dirname, jitiImport, jitiESMResolve";

/** A compiled file, and Node's own `import()` as that file would have it. */
interface Compiled {
  run(...scope: unknown[]): Promise<void>;
  importNatively(specifier: string): Promise<unknown>;
}

interface SyntaxFault {
  readonly message: string;
  readonly filename: string;
  readonly line: number;
  readonly column: number;
}

/** What one import and those within it share. */
interface Session {
  readonly folder: string | undefined;
  /** By path. A file that is still running is here too, for imports that form a circle. */
  readonly modules: Map<string, { exports: unknown }>;
}

function jitiFor(path: string, fsCache: string | undefined): Jiti {
  const jiti = createRequire(import.meta.url)("jiti") as { createJiti: typeof createJiti };
  return jiti.createJiti(path, { fsCache: fsCache ?? false, interopDefault: false });
}

function compile(path: string, source: string): string {
  return jitiFor(path, undefined).transform({ source, filename: path, ts: true, async: true });
}

/** Has Node load the code under the source's path, so that its packages are found from there and errors name it. */
function instantiate(path: string, code: string): Compiled {
  const holder = new Module(path) as Module & { _compile(text: string, path: string): void };
  const run = `exports.run = async function (${SCOPE}) { ${code}\n};`;
  holder._compile(`${run}\nexports.importNatively = (specifier) => import(specifier);`, path);
  return holder.exports;
}

/** A `require` that loads jiti only when it is called. */
function requireFor(path: string, { folder }: Session): unknown {
  const require = (specifier: string): unknown => jitiFor(path, folder)(specifier);
  const resolve = (specifier: string): string => jitiFor(path, folder).resolve(specifier);
  return Object.assign(require, createRequire(path), { resolve });
}

/** jiti compiles a file that it cannot parse to one that exports the error. */
function refuseSyntaxError(exports: unknown): void {
  const error = (exports as { __JITI_ERROR__?: SyntaxFault } | undefined)?.__JITI_ERROR__;
  if (error) throw new SyntaxError(`${error.message.trim()} ${error.filename}:${error.line}:${error.column}`);
}

async function importFile(path: string, session: Session): Promise<unknown> {
  const known = session.modules.get(path);
  if (known) return known.exports;
  const module = { exports: {} };
  session.modules.set(path, module);
  const code = compileOnce(session.folder, path, (source) => compile(path, source));
  const { run, importNatively } = instantiate(path, code);
  const jiti = (): Jiti => jitiFor(path, session.folder);

  function importFromHere(specifier: string): Promise<unknown> {
    const isPath = specifier.startsWith(".") || isAbsolute(specifier);
    // A package that Node cannot import may be one that ships TypeScript.
    if (!isPath) return importNatively(specifier).catch(() => jiti().import(specifier));
    const file = soleTypeScriptFile(specifier, path);
    return file ? importFile(file, session) : jiti().import(specifier);
  }

  const resolveFromHere = (specifier: string): string => jiti().esmResolve(specifier);
  await run(module.exports, requireFor(path, session), module, path, dirname(path), importFromHere, resolveFromHere);
  refuseSyntaxError(module.exports);
  return module.exports;
}

/** The exports of a TypeScript file. */
export function importTypeScript(path: string): Promise<unknown> {
  const folder = cacheFolder();
  // These variables change how jiti compiles and resolves, as with the aliases of a tsconfig.json.
  const isConfigured = Object.keys(process.env).some((name) => name.startsWith("JITI_"));
  if (isConfigured) return jitiFor(path, folder).import(path);
  return importFile(realpathSync(path), { folder, modules: new Map() });
}
