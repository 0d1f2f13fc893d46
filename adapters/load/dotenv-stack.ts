import type { Scanned } from "../../core/dotenv/entry.ts";
import type { DotenvOptions } from "../../core/dotenv/parse.ts";
import { scan } from "../../core/dotenv/scan.ts";
import type { Issue } from "../../core/problems/issue.ts";
import type { Layer } from "../../core/sources/layer.ts";
import type { MutableEnvironment } from "../../core/sources/source.ts";
import { collect, readEach } from "../files/file-set.ts";
import type { Host } from "../hosts/host.ts";
import { systemEnvironment } from "../hosts/system.ts";
import { type DotenvSettings, dotenvFiles, warnOfSkippedMode } from "./cascade.ts";
import { copiedNames } from "./copies/copies.ts";
import { without } from "./copies/preloaded.ts";
import { type KeysOption, keyFiles } from "./key-files.ts";
import { warnOfOuterRun } from "./outer-run.ts";

/** Stacked `.env` files, scanned and still to be resolved. */
export interface DotenvStack {
  /** Lowest first. */
  readonly files: readonly Scanned[];
  /** Why some of the chosen files are not among them. */
  readonly unread: readonly Issue[];
  /** The process's variables, without those that another loader has copied from the files. */
  readonly process: MutableEnvironment;
  /** The layers of private keys that go with a file. */
  readonly keysBeside: (file: Scanned) => readonly Layer[];
}

/** Reads the files that some settings choose, now and once. Resolving changes a scan, so each read makes its own. */
export function openDotenvStack(
  host: Host,
  settings: DotenvSettings,
  options: DotenvOptions & KeysOption,
): () => DotenvStack {
  const unopened: Issue[] = [];
  const choices = collect(unopened, () => dotenvFiles(host, settings)) ?? [];
  const texts = readEach(host.files, choices, options.limits, unopened, (bytes, label) => ({ bytes, label }));
  const keysBeside = keyFiles(host.files, options);

  return () => {
    const unread = [...unopened];
    const files = texts.flatMap(({ bytes, label }) => collect(unread, () => scan(bytes, { ...options, label })) ?? []);
    if (!files.length) return { files, unread, process: systemEnvironment(host.variables), keysBeside };
    warnOfSkippedMode(host, settings, files);
    if (!options.override) warnOfOuterRun(host, files);
    const copies = copiedNames(host, files, options.expand !== false);
    return { files, unread, process: systemEnvironment(without(host, copies).variables), keysBeside };
  };
}
