import { ConfigError, fail } from "../../core/problems/error.ts";
import { checkSize, decode, type Encoding, encode } from "../../core/text/encoding.ts";
import { codeOf } from "../hosts/errors.ts";
import type { HostFiles } from "../hosts/host.ts";
import { folderOf } from "../hosts/paths.ts";
import { linkTarget } from "./links.ts";
import { type FoundLock, type Lock, type Patience, release, takeLock } from "./lock.ts";
import { explainFailure } from "./read-file.ts";
import { type Former, replaceFile } from "./replace-file.ts";

/** Makes a file's new text from its old one. An absent file's text is empty. */
export type Change = (text: string, encoding: Encoding) => string;

const LOCK_LOST = "this write took so long that another process went ahead: try again";

/** One change to one file. */
class Rewrite {
  readonly #files: HostFiles;
  readonly #path: string;
  readonly #target: string;

  constructor(files: HostFiles, path: string) {
    this.#files = files;
    this.#path = path;
    this.#target = linkTarget(files, path);
  }

  #refuse(why: string): never {
    return fail("source", this.#path, `could not be written: ${why}`, { label: this.#path });
  }

  /** Runs a step that uses the file system. `whenAbsent` says what it means if something is not there. */
  #step<T>(action: () => T, whenAbsent: string = "its folder does not exist"): T {
    try {
      return action();
    } catch (error) {
      if (error instanceof ConfigError) throw error;
      const folder = folderOf(this.#target);
      return this.#refuse(
        codeOf(error) === "ENOENT" ? whenAbsent : explainFailure(error, { read: folder, write: folder }),
      );
    }
  }

  #former(): Former | undefined {
    try {
      const info = this.#files.stat(this.#target);
      if (!info.isFile) this.#refuse("it is not a regular file");
      return { ...info, bytes: this.#files.read(this.#target) };
    } catch (error) {
      if (codeOf(error) === "ENOENT") return undefined;
      throw error;
    }
  }

  /** The new content, or `undefined` if it is the old. */
  #changed(former: Former | undefined, change: Change): Uint8Array | undefined {
    const old = former?.bytes ?? new Uint8Array();
    const { text, encoding } = decode(old, this.#path);
    if (encoding === "windows-1252" && encode(text, encoding)?.length !== old.length)
      this.#refuse("it mixes UTF-8 with another encoding: save it as UTF-8");
    const changed = change(text, encoding);
    if (typeof changed !== "string") this.#refuse("the function must return the new text, and cannot be async");
    if (former && changed === text) return undefined;
    const bytes = encode(changed, encoding);
    if (!bytes) this.#refuse("it is in Windows-1252, which cannot hold the new text: save it as UTF-8");
    checkSize(bytes.length, this.#path, undefined);
    return bytes;
  }

  /** A folder that cannot be written has no lock. That only matters once there is something to write. */
  #lock(patience: Patience | undefined): Lock | { readonly error: unknown } {
    const giveUp = ({ pid, path }: FoundLock): never =>
      this.#refuse(`it is locked by process ${pid}, which has not finished: end that process, or remove ${path}`);
    try {
      return takeLock(this.#files, this.#target, giveUp, patience);
    } catch (error) {
      if (error instanceof ConfigError) throw error;
      return { error };
    }
  }

  run(change: Change, patience: Patience | undefined): Former | undefined {
    const lock = this.#lock(patience);
    try {
      const former = this.#step(() => this.#former());
      const bytes = this.#changed(former, change);
      if (!bytes) return undefined;
      if ("error" in lock) {
        return this.#step(() => {
          throw lock.error;
        });
      }
      this.#step(() => replaceFile(this.#files, this.#target, lock, bytes, former), LOCK_LOST);
      return former;
    } finally {
      if ("file" in lock) release(this.#files, lock);
    }
  }
}

/**
 * The one way to change a file: it follows links, takes the lock, reads, edits and replaces. The file keeps its mode,
 * owner and encoding. If `change` throws, nothing is written. Returns what was replaced, if anything was.
 */
export function rewrite(files: HostFiles, path: string, change: Change, patience?: Patience): Former | undefined {
  return new Rewrite(files, path).run(change, patience);
}
