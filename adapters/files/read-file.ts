import { attempt } from "../../core/problems/attempt.ts";
import { ConfigError, fail } from "../../core/problems/error.ts";
import type { Limits } from "../../core/problems/limits.ts";
import { codeOf, isRefusal } from "../hosts/errors.ts";
import type { HostFiles } from "../hosts/host.ts";

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "it does not exist: check the path",
  ENOTDIR: "a part of its path is not a folder",
  EISDIR: "it is a folder, not a file",
  EACCES: "permission denied: check its owner and mode",
  EPERM: "permission denied: check its owner and mode",
  ELOOP: "its symbolic links form a loop",
  ENAMETOOLONG: "its path is too long",
  ENOSPC: "the disk is full",
  EROFS: "the file system is read-only",
  EBUSY: "it is in use, or mounted as a single file",
};

/** What an operation needs permission for: a path, or "" for any. */
export interface Access {
  readonly read: string;
  readonly write?: string;
}

function flagsFor(error: unknown, { read, write }: Access): string {
  // Node's permission model takes a wildcard for a folder's files, and needs one for any path.
  if (codeOf(error) === "ERR_ACCESS_DENIED") {
    if (write !== undefined) return `--allow-fs-read=${write}/* --allow-fs-write=${write}/*`;
    return `--allow-fs-read=${read || "*"}`;
  }
  return `--allow-read${read && `=${read}`}${write === undefined ? "" : ` --allow-write=${write}`}`;
}

/** Why a file operation failed, without the path. */
export function explainFailure(error: unknown, access: Access): string {
  const isRefused = isRefusal(error) || codeOf(error) === "ERR_ACCESS_DENIED";
  if (isRefused) return `permission refused: run with ${flagsFor(error, access)}`;
  return REASONS[codeOf(error) ?? ""] ?? `the system answered ${codeOf(error) ?? (error as Error).name}`;
}

/** A file to read, and whether it may be absent. */
export interface FileChoice {
  readonly path: string;
  readonly optional?: boolean | undefined;
}

/** A file's bytes, or `undefined` if it is optional and absent or a folder. Throws a `ConfigError` that names the file. */
export function readChosen(
  files: HostFiles,
  { path, optional }: FileChoice,
  limits: Limits | undefined,
): Uint8Array | undefined {
  try {
    return files.read(path, limits);
  } catch (error) {
    if (error instanceof ConfigError) throw error;
    // A folder called .env is a Python environment.
    if (optional && (codeOf(error) === "ENOENT" || attempt(() => files.stat(path).isFolder))) return undefined;
    return fail("source", path, `could not be read: ${explainFailure(error, { read: path })}`, { label: path });
  }
}
