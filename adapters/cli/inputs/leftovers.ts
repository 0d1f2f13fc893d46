// What a command that was killed has left on the disk. It may hold plain values or a private key.
import { readdirSync, rmSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { attempt } from "../../../core/problems/attempt.ts";
import { linkTarget } from "../../files/links.ts";
import { isAbandoned, locksAmong } from "../../files/lock.ts";
import { currentHost } from "../../hosts/current-host.ts";
import { warnOfDrafts } from "../editing/draft.ts";
import { note } from "../terminal/output.ts";

/** The backup of a write in place, or the temporary file of an earlier release. Its middle part is random. */
const OTHER_COPY = /^(.+)\.((?=[a-z]*\d)(?=\d*[a-z])[a-z\d]{9,13}|[a-z]{11})\.(tmp|bak)$/;

function tidyFolder(folder: string, isOurs: (name: string) => boolean): void {
  const { files } = currentHost();
  const names = attempt(() => readdirSync(folder)) ?? [];
  for (const { path } of locksAmong(folder, names).filter((lock) => isAbandoned(files, lock))) {
    // Another command may be removing it too.
    const size = attempt(() => statSync(path).size);
    attempt(() => rmSync(path));
    if (!size) continue;
    if (attempt(() => statSync(path))) note(`Warning: ${path} is left from an interrupted write: remove it.`, "yellow");
    else note(`Removed ${path}, which an interrupted write had left.`);
  }
  // A backup may be the only whole copy, and a name alone does not prove that a file is ours to remove.
  for (const name of names.filter((each) => isOurs(OTHER_COPY.exec(each)?.[1] ?? ""))) {
    const advice = "It may hold plain values: check the file that it was for, and then remove it";
    note(`Warning: ${join(folder, name)} is left from an interrupted write. ${advice}.`, "yellow");
  }
}

/** Removes or names the copies of some `.env` files that interrupted commands have left. */
export function tidyUpAfter(paths: readonly string[]): void {
  const targets = paths.flatMap((path) => [path, linkTarget(currentHost().files, path)]);
  for (const folder of new Set(targets.map((path) => dirname(path)))) {
    const isTarget = (name: string): boolean => targets.some((path) => join(path) === join(folder, name));
    tidyFolder(folder, (name) => /^\.env($|\.)|\.env$/.test(name) || isTarget(name));
  }
  warnOfDrafts(paths);
}
