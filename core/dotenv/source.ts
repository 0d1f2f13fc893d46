import type { Warning } from "../problems/issue.ts";
import { attempt, type Layer, toLayers } from "../sources/layer.ts";
import type { Environment } from "../sources/source.ts";
import { view } from "../sources/view.ts";
import { toFileLayers } from "./layers.ts";
import type { DotenvOptions } from "./parse.ts";
import { concludeOrThrow, scan, warnOfRepeats } from "./scan.ts";

/** A `.env` text as a source that remembers file and line. Without `onWarning`, its warnings go to each read of it. */
export function dotenv(input: string | Uint8Array, options: DotenvOptions = {}): Environment {
  const file = scan(input, options);
  warnOfRepeats(file);
  const environment = options.env ? toLayers(options.env) : [];
  const { layers, inform } = toFileLayers([file], environment, options);
  const held: Warning[] = [];
  concludeOrThrow([file], { ...options, onWarning: options.onWarning ?? ((warning) => held.push(warning)) });

  const assigned = new Set(file.entries.map(({ name }) => name));
  const winners = (options.override ? [] : environment.filter(({ child }) => !child)).map(
    (layer): Layer => ({
      origin: layer.origin,
      get: (name) => (assigned.has(name) ? attempt(() => layer.get(name, true)) : undefined),
      names: () => [],
    }),
  );
  return view((run) => {
    if (run) inform(run);
    for (const warning of held) run?.options.onWarning?.(warning);
    return [...winners, ...layers];
  }, file.label);
}
