import type { Scanned } from "../../core/dotenv/entry.ts";
import { toFileLayers } from "../../core/dotenv/layers.ts";
import type { DotenvOptions } from "../../core/dotenv/parse.ts";
import { scan } from "../../core/dotenv/scan.ts";
import type { Issue } from "../../core/problems/issue.ts";
import type { Layer } from "../../core/sources/layer.ts";
import type { MutableEnvironment } from "../../core/sources/source.ts";
import { collect, readEach } from "../files/file-set.ts";
import type { Host } from "../hosts/host.ts";
import { guessVariable, systemEnvironment } from "../hosts/system.ts";
import { type DotenvSettings, dotenvFiles, warnOfSkippedMode } from "./cascade.ts";
import { findCopies } from "./copies/copies.ts";
import { hiding } from "./copies/hiding.ts";
import { type KeysOption, keyFiles } from "./key-files.ts";
import { RUN_NOTE, warnOfOuterRun } from "./outer-run.ts";

/** Stacked `.env` files, scanned and still to be resolved. */
export interface DotenvStack {
  /** Lowest first. */
  readonly files: readonly Scanned[];
  /** Why some of the chosen files are not among them. */
  readonly unread: readonly Issue[];
  /** The process's variables, without those that another loader has copied from the files. */
  readonly process: MutableEnvironment;
  /** Those copies. */
  readonly hidden?: Host["hidden"];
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

  const scanAll = (issues: Issue[]): Scanned[] =>
    texts.flatMap(({ bytes, label }) => collect(issues, () => scan(bytes, { ...options, label })) ?? []);

  /** The files' own values, beside some other variables. Resolving changes a scan, so this makes another. */
  function layersBeside(environment: readonly Layer[]): Layer[] {
    const keyLayers = (file: Scanned): Layer[] => [...environment, ...keysBeside(file)];
    const quiet = { ...options, onWarning: undefined };
    return toFileLayers(scanAll([]), environment, quiet, { encryption: options.encryption, keyLayers }).layers;
  }

  return () => {
    const unread = [...unopened];
    const files = scanAll(unread);
    if (!files.length) return { files, unread, process: systemEnvironment(host.variables), keysBeside };
    const names = files.flatMap(({ entries }) => entries.map(({ name }) => name));
    const isHeld = (name: string): boolean => guessVariable(host, name) !== undefined;
    if (names.includes("NODE_ENV")) warnOfSkippedMode(host, settings, files);
    const { variables, hidden } = names.some(isHeld) ? hiding(host, findCopies(host, files, options)) : host;
    if (!options.override && isHeld(RUN_NOTE)) warnOfOuterRun({ ...host, variables }, files, layersBeside);
    return { files, unread, process: systemEnvironment(variables), hidden, keysBeside };
  };
}
