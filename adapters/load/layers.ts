import { advise } from "../../core/advice/advise.ts";
import { tellOfNearMissesInFiles } from "../../core/advice/near-misses.ts";
import type { UnmarshalOptions } from "../../core/codec/unmarshal.ts";
import type { Scanned } from "../../core/dotenv/entry.ts";
import { toFileLayers } from "../../core/dotenv/layers.ts";
import { processFiles } from "../../core/dotenv/pipeline.ts";
import { flags } from "../../core/flags/flags.ts";
import type { Issue, Warning } from "../../core/problems/issue.ts";
import type { Read } from "../../core/schema/node.ts";
import type { ReadOptions } from "../../core/schema/options.ts";
import type { Format } from "../../core/sources/format.ts";
import type { Layer, Layered } from "../../core/sources/layer.ts";
import type { AsyncSource, Source } from "../../core/sources/source.ts";
import { toLayers } from "../../core/sources/to-layers.ts";
import type { Host } from "../hosts/host.ts";
import { type DotenvChoice, toSettings } from "./cascade.ts";
import { layerOfHidden, withoutPreloaded } from "./copies/hiding.ts";
import { type DocumentPath, NO_DOCUMENTS, readDocuments } from "./documents.ts";
import { openDotenvStack } from "./dotenv-stack.ts";
import { type KeysOption, withKeyFiles } from "./key-files.ts";
import { unknownLoadOptions } from "./option-names.ts";
import { dropWarningsOfUnread } from "./relevance.ts";
import { tellWhatIsShadowed } from "./shadows.ts";

/** The layers of a load, highest first, and the options for reading them. */
export interface LoadOptions<S = unknown, Sources = Source> extends UnmarshalOptions<S>, KeysOption {
  /** The command line: `true` for the process's own, or an array. */
  readonly args?: boolean | readonly string[] | undefined;
  /** With `false`, the process's variables are left out. */
  readonly environment?: boolean | undefined;
  /** Further sources, below the process. */
  readonly sources?: Sources | undefined;
  /** `.env` files: `true` for the cascade, or paths, of which the later wins. */
  readonly dotenv?: DotenvChoice | undefined;
  /** Documents, each read by its `format` or else by its extension. The later wins. */
  readonly files?: DocumentPath | readonly DocumentPath[] | undefined;
  /** The formats beyond JSON, such as `yaml` from `envcodec/yaml`. */
  readonly formats?: readonly Format[] | undefined;
  /** Puts the `.env` files above the process. */
  readonly override?: boolean | undefined;
}

/** The options of any load, whatever its schema and sources. */
export interface AnyLoadOptions
  extends Omit<LoadOptions<unknown, AsyncSource>, "base" | "force">,
    Pick<ReadOptions, "base" | "force"> {
  /** Keeps the warnings about lines that the schema does not read, for whoever checks or hands on whole files. */
  readonly "~allWarnings"?: boolean;
}

/** Options under which a load tells all that is doubtful in its files. */
export const ALL_WARNINGS: Pick<AnyLoadOptions, "~allWarnings"> = { "~allWarnings": true };

/** The command line that the `args` option stands for. */
export function argsOf(host: Host, args: LoadOptions["args"]): readonly string[] | undefined {
  return args === true ? host.args() : args || undefined;
}

/** Drops the issues that only follow from a broken file: what it would have set cannot be called missing. */
function dropEchoes(read: Read, causes: readonly Issue[], wholeFile: boolean): void {
  const names = new Set(causes.map(({ name }) => name));
  const own = new Set(causes);
  read.issues = read.issues.filter(
    (issue) => own.has(issue) || issue.code !== "missing" || !(wholeFile || names.has(issue.name)),
  );
}

/** Everything that a load reads, as one source. The files are read now, once. */
export function loadSource(given: Host, options: AnyLoadOptions): Layered<Read> {
  const { limits, override } = options;
  const host = options.dotenv ? withoutPreloaded(given) : given;
  const chosen = toSettings(options.dotenv ?? false);
  const settings = { ...chosen, mode: chosen.mode ?? options.mode };
  const scanStack = openDotenvStack(host, settings, {
    ...settings,
    limits,
    override: override || options.environment === false,
    keys: options.keys,
    encryption: withKeyFiles(host.files, options),
  });
  const documents = options.files === undefined ? NO_DOCUMENTS : readDocuments(host.files, options);
  const argv = argsOf(host, options.args);

  function layers(read: Read): Layer[] {
    const { files, unread, process, hidden, keysBeside } = scanStack();
    const outer = toLayers([options.environment === false ? [] : process, options.sources ?? []], read);
    const unopened = [...unread, ...documents.issues];
    const wholeFile = unopened.length > 0 || files.some((file) => file.issues.length && !file.entries.length);

    const ofFiles: Warning[] = [];
    function onWarning(warning: Warning): void {
      ofFiles.push(warning);
      read.warnings.push(warning);
    }
    const reading = { ...settings, limits, override, onWarning };
    const keyLayers = (file: Scanned): Layer[] => [...outer, ...keysBeside(file)];
    const { result: dotenv, issues } = processFiles(files, outer, reading, () =>
      toFileLayers(files, outer, reading, { encryption: read.options.encryption, keyLayers }),
    );
    read.expanded += dotenv.expanded;

    const causes = unopened.concat(issues);
    for (const issue of causes) read.issues.push(issue);
    for (const warning of [...documents.warnings, ...unknownLoadOptions(options, chosen)]) read.warnings.push(warning);
    read.afterwards.push(() => {
      advise(read);
      if (ofFiles.length && !options["~allWarnings"]) dropWarningsOfUnread(read, files, ofFiles);
      if (files.length) tellOfNearMissesInFiles(read);
      if (read.issues.length && files.length && !override) tellWhatIsShadowed(read, dotenv.layers);
      if (causes.length) dropEchoes(read, causes, wholeFile);
    });

    const variables = override ? [...dotenv.layers, ...outer] : [...outer, ...dotenv.layers];
    if (hidden && options.environment !== false) variables.push(layerOfHidden(hidden, dotenv.layers));
    return [...(argv ? toLayers(flags(argv), read) : []), ...variables, ...toLayers(documents.sources, read)];
  }
  return { "~layers": layers };
}
