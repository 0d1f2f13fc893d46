import { attempt } from "../../core/problems/attempt.ts";
import { ConfigError, fail } from "../../core/problems/error.ts";
import type { Origin } from "../../core/problems/issue.ts";
import type { Limits } from "../../core/problems/limits.ts";
import type { Read } from "../../core/schema/node.ts";
import { settle } from "../../core/sources/context.ts";
import type { Environment } from "../../core/sources/source.ts";
import { view } from "../../core/sources/view.ts";
import { snakeCase } from "../../core/text/case.ts";
import { readText } from "../../core/text/encoding.ts";
import { explainFailure } from "../files/read-file.ts";
import { FileRecord } from "../files/record.ts";
import { codeOf } from "../hosts/errors.ts";
import type { Host, HostFiles } from "../hosts/host.ts";
import { toPath, within } from "../hosts/paths.ts";
import type { Keyed } from "./keyed-layer.ts";
import { KeyedVariables, keyedLayer } from "./keyed-layer.ts";
import type { KeyMatcher } from "./match-keys.ts";
import { keyMatcher } from "./match-keys.ts";

/** Options of `directory`. */
export interface DirectoryOptions {
  /** The folder may be absent, or its path `undefined`. */
  readonly optional?: boolean | undefined;
}

/** A load hands on the files that it reads through, so that a snapshot or a watcher sees the folder too. */
export interface ThroughFiles {
  readonly "~files"?: HostFiles;
}

/** Docker's and Kubernetes' secrets are mostly named like `db-password`. A name with a capital is a variable's as it is. */
function variableFor(file: string): string {
  return /[A-Z]/.test(file) ? file : snakeCase(file);
}

/** Folders within folders are followed this far, and only where a field's path leads. */
const DEEPEST = 8;

/** The files in a folder by their paths from the root, and those in any folder within it that a field's path leads into. */
function filesIn(
  files: HostFiles,
  root: string,
  matcher: KeyMatcher | undefined,
  parts: readonly string[] = [],
): string[] {
  const names = files
    .list(within(root, parts.join("/")).replace(/(?<=.)\/$/, ""))
    .filter((name) => !name.startsWith(".."));
  return names.sort().flatMap((name) => {
    const key = [...parts, name].join("/");
    if (!attempt(() => files.stat(within(root, key)).isFolder)) return key;
    const leadsOn = parts.length < DEEPEST && matcher?.continues(key);
    return leadsOn ? (attempt(() => filesIn(files, root, matcher, [...parts, name])) ?? []) : [];
  });
}

function readValue(files: HostFiles, root: string, key: string, limits: Limits | undefined): string {
  const target = files.realPath(within(root, key));
  const isInside = target.startsWith(root) && /^[/\\]/.test(target.slice(root.length));
  if (!isInside) fail("source", "", "its file is a link that leads out of the folder: name that folder instead");
  if (!files.stat(target).isFile) fail("source", "", "it is not a regular file");
  const onWarning = (): never => fail("source", "", "its file is not UTF-8: read it with file(bytes())");
  return readText(files.read(target, limits), key, { limits, onWarning }).replace(/\r?\n$/, "");
}

function explained<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (error instanceof ConfigError) throw error;
    return fail("source", "", explainFailure(error, { read: path }));
  }
}

function openFolder(files: HostFiles, path: string, optional: boolean, read: Read | undefined): KeyedVariables {
  const matcher = read && keyMatcher(read.plan, "");
  let root = path;
  let keys: string[] = [];
  try {
    // Kubernetes swaps `..data` for another folder in one step. Resolving it once keeps a load to one version.
    root = attempt(() => files.realPath(within(path, "..data"))) ?? files.realPath(path);
    keys = filesIn(files, root, matcher);
  } catch (error) {
    if (!optional || codeOf(error) !== "ENOENT") throw error;
  }
  const keyedFor = (key: string): Keyed => ({
    key,
    name: variableFor(key),
    text: () => explained(path, () => readValue(files, root, key, read?.options.limits)),
  });
  // Of two files in the folder itself that come to one name, the one that is spelt as the variable wins.
  const ordered = [...keys, ...keys.filter((key) => variableFor(key) === key)];
  return new KeyedVariables(
    [...new Map(ordered.map((key) => [variableFor(key), keyedFor(key)])).values()],
    "",
    matcher,
  );
}

/** A folder with one file for each variable, as a source. It is listed anew for each load. */
export function directory(host: Host, given: string | URL | undefined, options: DirectoryOptions = {}): Environment {
  const { optional = false } = options;
  if (!given && optional) return view(() => []);
  if (!given) throw new TypeError("directory needs a path, or { optional: true }");
  const path = toPath(given);
  const origin = (value: Keyed | undefined): Origin => ({
    label: within(path, value?.key ?? "").replace(/[/\\]$/, ""),
  });
  const source: Environment = view<Read>((read) => {
    const through = (read?.options as ThroughFiles | undefined)?.["~files"] ?? host.files;
    // An asynchronous load reads in several passes, which must all see one version of the folder.
    const files = settle(read, { owner: source, start: () => new FileRecord(through).files });
    const open = (): KeyedVariables => explained(path, () => openFolder(files, path, optional, read));
    return [keyedLayer(read, { open, origin, withoutPrefix: " Rename its file" })];
  }, path);
  return source;
}
