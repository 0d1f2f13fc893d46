import { attempt } from "../problems/attempt.ts";
import type { Warning } from "../problems/issue.ts";
import type { SourceContext } from "../sources/context.ts";
import { type FlatLayer, flatLayers, GUESS, type Layer } from "../sources/layer.ts";
import { toLayers } from "../sources/to-layers.ts";
import { warnOfDoubts } from "./doubts.ts";
import { toFileLayers } from "./layers.ts";
import type { DotenvOptions } from "./parse.ts";
import { concludeOrThrow, inherit, scan } from "./scan.ts";

/** The values of a layer that win over a text's own: those of the names that the text assigns. */
function winningPart(layer: FlatLayer, assigned: ReadonlySet<string>): FlatLayer {
  return {
    get: (name) => (assigned.has(name) ? attempt(() => layer.get(name, GUESS)) : undefined),
    names: () => [],
    origin: (name) => layer.origin(name),
  };
}

/** Reads a `.env` text now, and makes a function that gives its layers to each reader. */
export function dotenvLayers(input: string | Uint8Array, options: DotenvOptions): (context?: SourceContext) => Layer[] {
  const file = scan(input, options);
  const environment = options.env ? toLayers(options.env) : [];
  inherit(file, environment);
  warnOfDoubts(file);
  const { layers, expanded } = toFileLayers([file], environment, options);
  const held: Warning[] = [];
  concludeOrThrow([file], { ...options, onWarning: options.onWarning ?? ((warning) => held.push(warning)) });

  const assigned = new Set(file.entries.map(({ name }) => name));
  const winners = options.override ? [] : flatLayers(environment).map((layer) => winningPart(layer, assigned));
  return (context) => {
    if (context) context.expanded += expanded;
    for (const warning of held) context?.warnings.push(warning);
    return [...winners, ...layers];
  };
}
