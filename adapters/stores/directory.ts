import { attempt } from "../../core/problems/attempt.ts";
import { ConfigError, fail } from "../../core/problems/error.ts";
import { type SourceContext, settle } from "../../core/sources/context.ts";
import type { FlatLayer } from "../../core/sources/layer.ts";
import type { Environment } from "../../core/sources/source.ts";
import { view } from "../../core/sources/view.ts";
import { snakeCase } from "../../core/text/case.ts";
import { readText } from "../../core/text/encoding.ts";
import { explainFailure } from "../files/read-file.ts";
import { codeOf } from "../hosts/errors.ts";
import type { Host, HostFiles } from "../hosts/host.ts";
import { toPath, within } from "../hosts/paths.ts";

/** Options of `directory`. */
export interface DirectoryOptions {
  /** The folder may be absent, or its path `undefined`. */
  readonly optional?: boolean | undefined;
}

/** A load hands on the files that it reads through, so that a snapshot or a watcher sees the folder too. */
export interface ThroughFiles {
  readonly "~files"?: HostFiles;
}

/** One listing of a folder. */
interface Listing {
  /** Where its files really are. No link may lead out of it. */
  readonly root: string;
  /** The files by the names of their variables. */
  readonly files: ReadonlyMap<string, string>;
}

/** Docker's and Kubernetes' secrets are mostly named like `db-password`. A name with a capital is a variable's as it is. */
function variableFor(file: string): string {
  return /[A-Z]/.test(file) ? file : snakeCase(file);
}

function list(files: HostFiles, path: string): Listing {
  // Kubernetes swaps `..data` for another folder in one step. Resolving it once keeps a load to one version.
  const root = attempt(() => files.realPath(within(path, "..data"))) ?? files.realPath(path);
  const names = files.list(root).filter((name) => !name.startsWith(".."));
  const isFolder = (name: string): boolean => !!attempt(() => files.stat(within(root, name)).isFolder);
  const plain = names.filter((name) => !isFolder(name)).sort();
  const asWritten = plain.filter((name) => variableFor(name) === name);
  return { root, files: new Map([...plain, ...asWritten].map((name) => [variableFor(name), name])) };
}

function readValue(files: HostFiles, { root }: Listing, name: string, context: SourceContext | undefined): string {
  const target = files.realPath(within(root, name));
  const isInside = target.startsWith(root) && /^[/\\]/.test(target.slice(root.length));
  if (!isInside) fail("source", "", "its file is a link that leads out of the folder: name that folder instead");
  if (!files.stat(target).isFile) fail("source", "", "it is not a regular file");
  const limits = context?.options.limits;
  const onWarning = (): never => fail("source", "", "its file is not UTF-8: read it with file(bytes())");
  return readText(files.read(target, limits), name, { limits, onWarning }).replace(/\r?\n$/, "");
}

function folderLayer(files: HostFiles, path: string, optional: boolean, context: SourceContext | undefined): FlatLayer {
  let listing: Listing | undefined;
  const values = new Map<string, string>();

  function explained<T>(action: () => T): T {
    try {
      return action();
    } catch (error) {
      if (error instanceof ConfigError) throw error;
      return fail("source", "", explainFailure(error, { read: path }));
    }
  }
  function listOnce(): Listing {
    try {
      listing ??= list(files, path);
    } catch (error) {
      if (!optional || codeOf(error) !== "ENOENT") throw error;
      listing = { root: path, files: new Map() };
    }
    return listing;
  }
  function get(name: string): string | undefined {
    const file = listOnce().files.get(name);
    if (file === undefined) return undefined;
    const value = values.get(name) ?? readValue(files, listOnce(), file, context);
    values.set(name, value);
    return value;
  }

  return {
    get: (name) => explained(() => get(name)),
    names: () => explained(listOnce).files.keys(),
    origin: (name) => ({ label: within(path, listing?.files.get(name) ?? "").replace(/[/\\]$/, "") }),
    isSecret: (name) => !!listing?.files.has(name),
  };
}

/** A folder with one file for each variable, as a source. It is listed anew for each load. */
export function directory(host: Host, given: string | URL | undefined, options: DirectoryOptions = {}): Environment {
  const { optional = false } = options;
  if (!given && optional) return view(() => []);
  if (!given) throw new TypeError("directory needs a path, or { optional: true }");
  const path = toPath(given);
  const source: Environment = view((context) => {
    const files = (context?.options as ThroughFiles | undefined)?.["~files"] ?? host.files;
    // An asynchronous load reads in several passes, which must all see one version of the folder.
    return [settle(context, { owner: source, start: () => folderLayer(files, path, optional, context) })];
  }, path);
  return source;
}
