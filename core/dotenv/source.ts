import { throwIssues } from "../problems/error.ts";
import type { Warning } from "../problems/issue.ts";
import type { Encryption } from "../sources/ciphertext.ts";
import type { SourceContext } from "../sources/context.ts";
import { type FlatLayer, flatLayers, GUESS, type Layer } from "../sources/layer.ts";
import { toLayers } from "../sources/to-layers.ts";
import { hasCiphertext } from "./encrypted.ts";
import type { Scanned } from "./entry.ts";
import { type FileLayers, toFileLayers } from "./layers.ts";
import type { DotenvOptions } from "./parse.ts";
import { processFiles } from "./pipeline.ts";
import { scan } from "./scan.ts";

/** The values of a layer that win over a text's own: those of the names that the text assigns. */
function winningPart(layer: FlatLayer, assigned: ReadonlySet<string>): FlatLayer {
  return {
    get: (name) => (assigned.has(name) ? layer.get(name, GUESS) : undefined),
    names: () => [],
    origin: (name) => layer.origin(name),
    isExpanded: layer.isExpanded,
    isSecret: layer.isSecret?.bind(layer),
  };
}

/** What a reader lends to a text with encrypted values. */
export interface KeyHolder extends SourceContext {
  readonly options: SourceContext["options"] & { readonly encryption?: Encryption | undefined };
  readonly layers: readonly Layer[];
}

function open(input: string | Uint8Array, options: DotenvOptions, reader?: KeyHolder): FileLayers & { file: Scanned } {
  const file = scan(input, options);
  const environment = options.env ? toLayers(options.env) : [];

  const encryption = options.encryption ?? reader?.options.encryption;
  const keyLayers = (): Layer[] => [...environment, ...(reader?.layers ?? [])];
  const { result, issues } = processFiles([file], environment, options, () =>
    toFileLayers([file], environment, options, { encryption, keyLayers }),
  );
  throwIssues(issues);
  const { layers, expanded } = result;

  const assigned = new Set(file.entries.map(({ name }) => name));
  const winners = options.override ? [] : flatLayers(environment).map((layer) => winningPart(layer, assigned));
  return { file, layers: [...winners, ...layers], expanded };
}

/** Reads a `.env` text now, and makes a function that gives its layers to each reader. */
export function dotenvLayers(input: string | Uint8Array, options: DotenvOptions): (reader?: KeyHolder) => Layer[] {
  const held: Warning[] = [];
  const { file, layers, expanded } = open(input, {
    ...options,
    onWarning: options.onWarning ?? ((warning) => held.push(warning)),
  });
  const isEncrypted = hasCiphertext([file]);
  return (reader) => {
    if (!reader) return layers;
    // Each read has keys of its own, and keeps what it decrypts to itself.
    const onWarning = (warning: Warning): void => void reader.warnings.push(warning);
    if (isEncrypted) return open(file.text, { ...options, onWarning }, reader).layers;
    reader.expanded += expanded;
    held.forEach(onWarning);
    return layers;
  };
}
