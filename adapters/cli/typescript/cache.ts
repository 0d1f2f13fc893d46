import { lstatSync, mkdirSync, readFileSync, renameSync, rmSync, type Stats, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { version } from "../../../package.json";

/** A compiled file, with all that it was compiled from. */
interface Entry {
  readonly version: string;
  readonly path: string;
  readonly source: string;
  readonly code: string;
}

const WRITABLE_BY_OTHERS = 0o022;

/** Windows has no such bits. There the cache has the access rules of the `node_modules` that holds the command. */
function isOursAlone(stats: Stats): boolean {
  if (process.platform === "win32") return true;
  return stats.uid === process.geteuid?.() && (stats.mode & WRITABLE_BY_OTHERS) === 0;
}

/**
 * The folder for compiled TypeScript, within the `node_modules` that holds the command.
 * There is none if it cannot be made, or if another user could plant code in it.
 */
export function cacheFolder(): string | undefined {
  const [modules] = /^.*?[/\\]node_modules(?=[/\\])/.exec(fileURLToPath(import.meta.url)) ?? [];
  if (!modules) return undefined;
  const folder = join(modules, ".cache", "envcodec");
  try {
    mkdirSync(join(modules, ".cache"), { recursive: true });
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    const stats = lstatSync(folder);
    return stats.isDirectory() && isOursAlone(stats) ? folder : undefined;
  } catch {
    // A read-only install compiles at each call.
    return undefined;
  }
}

/** The hash only spreads files of one name apart, as the entry holds the whole path. Loading node:crypto costs more. */
function entryPath(folder: string, path: string): string {
  let hash = 0;
  for (let at = 0; at < path.length; at++) hash = (Math.imul(hash, 31) + path.charCodeAt(at)) >>> 0;
  return join(folder, `${basename(path)}.${hash.toString(36)}.json`);
}

function readEntry(file: string): Entry | undefined {
  try {
    return isOursAlone(lstatSync(file)) ? JSON.parse(readFileSync(file, "utf8")) : undefined;
  } catch {
    // An absent or damaged entry is compiled again.
    return undefined;
  }
}

function writeEntry(file: string, entry: Entry): void {
  const draft = `${file}.${process.pid}.tmp`;
  try {
    writeFileSync(draft, JSON.stringify(entry), { flag: "wx", mode: 0o600 });
    renameSync(draft, file);
  } catch {
    // The next call compiles again. On a read-only disk there is no draft to remove, and trying would throw.
    if (lstatSync(draft, { throwIfNoEntry: false })) rmSync(draft);
  }
}

/** A file's compiled code. What is kept serves only the very text, path and release that it was compiled from. */
export function compileOnce(folder: string | undefined, path: string, compile: (source: string) => string): string {
  const source = readFileSync(path, "utf8");
  if (folder === undefined) return compile(source);
  const file = entryPath(folder, path);
  const kept = readEntry(file);
  if (kept?.version === version && kept.path === path && kept.source === source) return kept.code;
  const code = compile(source);
  writeEntry(file, { version, path, source, code });
  return code;
}
