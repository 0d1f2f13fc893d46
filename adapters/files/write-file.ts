import { attempt } from "../../core/problems/attempt.ts";
import { ConfigError, fail } from "../../core/problems/error.ts";
import { checkSize, decode, encode } from "../../core/text/encoding.ts";
import { codeOf } from "../hosts/errors.ts";
import type { FileInfo, HostFiles } from "../hosts/host.ts";
import { folderOf, within } from "../hosts/paths.ts";
import { explainFailure } from "./read-file.ts";
import { replaceFile } from "./replace-file.ts";

/** The file at the end of a chain of symbolic links, whether or not it exists. */
function linkTarget(files: HostFiles, path: string): string {
  let target = path;
  for (let hops = 0; hops < 40; hops++) {
    const next = attempt(() => files.readLink(target));
    if (next === undefined) break;
    target = within(folderOf(target), next);
  }
  return target;
}

function statIfPresent(files: HostFiles, path: string): FileInfo | undefined {
  try {
    return files.stat(path);
  } catch (error) {
    if (codeOf(error) === "ENOENT") return undefined;
    throw error;
  }
}

/** Replaces a file's text atomically, keeping its mode, owner, encoding and symbolic link. An absent file's text is empty. */
export function rewrite(files: HostFiles, path: string, change: (text: string) => string): void {
  const refuse = (why: string): never => fail("source", path, `could not be written: ${why}`, { label: path });
  const target = linkTarget(files, path);
  try {
    const former = statIfPresent(files, target);
    if (former && !former.isFile) refuse("it is not a regular file");
    const old = former ? files.read(target) : new Uint8Array();
    const { text, encoding } = decode(old, path);
    if (encoding === "windows-1252" && encode(text, encoding)?.length !== old.length)
      refuse("it mixes UTF-8 with another encoding: save it as UTF-8");
    const changed = change(text);
    if (former && changed === text) return;
    const bytes =
      encode(changed, encoding) ?? refuse("it is in Windows-1252, which cannot hold the new text: save it as UTF-8");
    checkSize(bytes.length, path, undefined);
    replaceFile(files, target, bytes, former && { ...former, bytes: old });
  } catch (error) {
    if (error instanceof ConfigError) throw error;
    const folder = folderOf(target);
    refuse(
      codeOf(error) === "ENOENT" ? "its folder does not exist" : explainFailure(error, { read: folder, write: folder }),
    );
  }
}
