import { attempt } from "../../core/problems/attempt.ts";
import type { Limits } from "../../core/problems/limits.ts";
import type { FileInfo, HostFiles } from "../hosts/host.ts";

/** Some file systems keep time in steps of two seconds. A save within the step may leave a file's version as it was. */
const COARSEST_CLOCK = 2500;

/** What is at a path, if anything. Within one look at the files, each path is asked about once. */
export type Stat = (path: string) => FileInfo | undefined;

/** A file's content, or why it has none. */
type Content =
  { readonly bytes: Uint8Array; readonly error?: never } | { readonly bytes?: never; readonly error: unknown };

function isSame(a: Content, b: Content): boolean {
  if (!a.bytes || !b.bytes) return String(a.error) === String(b.error);
  const other = b.bytes;
  return a.bytes.length === other.length && a.bytes.every((byte, at) => byte === other[at]);
}

/** A file as it was last seen. */
export class RecordedFile {
  readonly #files: HostFiles;
  readonly #path: string;
  readonly #limits: Limits | undefined;
  #content: Content;
  #version: string | undefined;
  #versionSeenAt = performance.now();
  /** Whether the content was read so long after its version appeared that the version vouches for it. */
  #isTrusted = false;
  #isStream: boolean;

  constructor(files: HostFiles, path: string, limits: Limits | undefined) {
    this.#files = files;
    this.#path = path;
    this.#limits = limits;
    const info = attempt(() => files.stat(path));
    this.#isStream = !!info && !info.isFile && !info.isFolder;
    this.#version = info?.version;
    this.#content = this.#read();
  }

  #read(): Content {
    try {
      return { bytes: this.#files.read(this.#path, this.#limits) };
    } catch (error) {
      return { error };
    }
  }

  /** Whether it is a pipe or a device, which can be read only once. */
  get isStream(): boolean {
    return this.#isStream;
  }

  /** Its content, if it could be read. */
  get bytes(): Uint8Array | undefined {
    return this.#content.bytes;
  }

  /** Whether it answers a read under some limits. A file that was too large for its own may fit them. */
  serves(limits: Limits | undefined): boolean {
    return !!this.#content.bytes || this.#isStream || limits?.size === this.#limits?.size;
  }

  /** What was last seen. It fails as it did then. */
  replay(): Uint8Array {
    if (!this.#content.bytes) throw this.#content.error;
    return this.#content.bytes;
  }

  /** Looks again, and tells whether the content has changed. */
  refresh(stat: Stat): boolean {
    const info = stat(this.#path);
    if (this.#isStream && !info?.isFile) return false;
    if (info && !info.isFile && !info.isFolder) return true;
    this.#isStream = false;
    if (info?.version !== this.#version) {
      this.#version = info?.version;
      this.#versionSeenAt = performance.now();
    } else if (this.#isTrusted) return false;
    const before = this.#content;
    const isOld = performance.now() - this.#versionSeenAt > COARSEST_CLOCK;
    this.#content = this.#read();
    // A failure, such as too many open files, may pass with no change to the file.
    this.#isTrusted = !info || (isOld && !!this.#content.bytes);
    return !isSame(before, this.#content);
  }
}
