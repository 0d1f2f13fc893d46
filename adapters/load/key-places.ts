// Where the file of private keys for a `.env` file may be.
import type { Scanned } from "../../core/dotenv/entry.ts";
import { attempt } from "../../core/problems/attempt.ts";
import { linkTarget } from "../files/links.ts";
import type { HostFiles } from "../hosts/host.ts";
import { folderOf, within } from "../hosts/paths.ts";

/** The file of private keys. */
export const KEYS_FILE = ".env.keys";

/** What marks the root of a repository. In a worktree or a submodule, `.git` is a file. */
const ROOT_MARKS: readonly string[] = [".git", ".hg", ".jj"];

/** Deno would prompt for a path that it may not read, which is not worth it for a guess. */
function mayGuess(files: HostFiles, path: string): boolean {
  return files.permits?.(path) !== false;
}

/** The folders above one, up to its repository's root. Outside a repository there are none, since those may be anyone's. */
function foldersAbove(files: HostFiles, start: string): string[] {
  const above: string[] = [];
  let folder = mayGuess(files, start) ? attempt(() => files.realPath(start)) : undefined;
  while (folder !== undefined && mayGuess(files, folder)) {
    const marks = ROOT_MARKS.map((mark) => within(folder as string, mark));
    if (marks.some((mark) => attempt(() => files.stat(mark)))) return above;
    if (folderOf(folder) === folder) break;
    folder = folderOf(folder);
    above.push(folder);
  }
  return [];
}

/** dotenvx notes another file of keys in a comment after the public key, as `# -fk ../.env.keys`. */
function notedPaths({ text, entries }: Scanned): string[] {
  const publicKeys = entries.filter(({ name }) => name.startsWith("DOTENV_PUBLIC_KEY"));
  return publicKeys.flatMap(({ valueEnd, end }) => /#\s*-fk\s+(.*\S)/.exec(text.slice(valueEnd, end))?.[1] ?? []);
}

/** The places that serve a file by whichever link it is reached, nearest first. The first is beside the file itself. */
export function sharedKeyPlaces(files: HostFiles, file: Scanned): string[] {
  const folder = folderOf(linkTarget(files, file.label));
  // The comment is text that anyone may have committed, so it cannot make us wait on a pipe or a device.
  const noted = notedPaths(file)
    .map((path) => within(folder, path))
    .filter((path) => mayGuess(files, path) && attempt(() => files.stat(path).isFile));
  return [within(folder, KEYS_FILE), ...noted, ...foldersAbove(files, folder).map((each) => within(each, KEYS_FILE))];
}

/** Every place to look for a file's keys, nearest first. */
export function keyPlaces(files: HostFiles, file: Scanned): string[] {
  const folder = folderOf(file.label);
  const isLink = linkTarget(files, file.label) !== file.label;
  const aboveLink = isLink ? foldersAbove(files, folder).map((each) => within(each, KEYS_FILE)) : [];
  const guesses = [...sharedKeyPlaces(files, file), ...aboveLink].filter((path) => mayGuess(files, path));
  return [...new Set([within(folder, KEYS_FILE), ...guesses])];
}
