import { existsSync, realpathSync } from "node:fs";
import { dirname, resolve } from "node:path";

const EXTENSIONS = [".ts", ".mts", ".cts", ".tsx", ".mtsx", ".ctsx", ".js", ".mjs", ".cjs", ".jsx", ".json"];

/** Whether a path is one of the TypeScript files that the command compiles. */
export function isTypeScript(path: string): boolean {
  return /\.[cm]?ts$/.test(path);
}

function candidatesFor(path: string): string[] {
  // TypeScript has its users write `./port.js` for `port.ts`.
  const asSource = path.replace(/\.([cm]?)js$/, ".$1ts");
  const withExtension = EXTENSIONS.map((extension) => path + extension);
  return [...new Set([path, asSource, ...withExtension])];
}

/** The TypeScript file that a relative import means, if no other file or folder could be meant. */
export function soleTypeScriptFile(specifier: string, importer: string): string | undefined {
  const [found, rival] = candidatesFor(resolve(dirname(importer), specifier)).filter((path) => existsSync(path));
  const isSole = found !== undefined && rival === undefined;
  return isSole && isTypeScript(found) ? realpathSync(found) : undefined;
}
