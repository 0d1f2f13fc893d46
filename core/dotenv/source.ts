import { attempt } from "../problems/attempt.ts";
import type { Warning } from "../problems/issue.ts";
import { type FlatLayer, flatLayers, GUESS } from "../sources/layer.ts";
import type { Environment } from "../sources/source.ts";
import { toLayers } from "../sources/to-layers.ts";
import { view } from "../sources/view.ts";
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

/** A `.env` text as a source that remembers file and line. Without `onWarning`, its warnings go to each read of it. */
export function dotenv(input: string | Uint8Array, options: DotenvOptions = {}): Environment {
  const file = scan(input, options);
  const environment = options.env ? toLayers(options.env) : [];
  inherit(file, environment);
  warnOfDoubts(file);
  const { layers, expanded } = toFileLayers([file], environment, options);
  const held: Warning[] = [];
  concludeOrThrow([file], { ...options, onWarning: options.onWarning ?? ((warning) => held.push(warning)) });

  const assigned = new Set(file.entries.map(({ name }) => name));
  const winners = options.override ? [] : flatLayers(environment).map((layer) => winningPart(layer, assigned));
  return view((context) => {
    if (context) context.expanded += expanded;
    for (const warning of held) context?.warnings.push(warning);
    return [...winners, ...layers];
  }, file.label);
}
