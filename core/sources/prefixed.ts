import { snakeCase } from "../schema/naming.ts";
import { addDerivation } from "./derivation.ts";
import { type Layer, toLayers } from "./layer.ts";
import type { Environment, Source } from "./source.ts";
import { view } from "./view.ts";

/**
 * Shows only the names under a prefix, without it. `app` and `APP` mean `APP_`;
 * a prefix that ends in its own separator is taken as written. A document has no prefix and passes through.
 */
export function prefixed(source: Source, prefix: string): Environment {
  const start = /[a-z\d]$/i.test(prefix) ? `${snakeCase(prefix)}_` : prefix;
  const narrow = (layer: Layer): Layer => ({
    ...layer,
    get: (name, probe) => layer.get(start + name, probe),
    origin: (name) => layer.origin(start + name),
    names:
      layer.names &&
      (() =>
        [...(layer.names?.() ?? [])].filter((name) => name.startsWith(start)).map((name) => name.slice(start.length))),
  });
  return view((run) => {
    const layers = toLayers(source, run).map((layer) => (layer.child || layer.repeats ? layer : narrow(layer)));
    const derived = run?.derived;
    if (derived) {
      addDerivation(run, (isSecret) => {
        const outside = (name: string): boolean =>
          isSecret(name) || (name.startsWith(start) && isSecret(name.slice(start.length)));
        return (name) => derived(start + name, outside);
      });
    }
    return layers;
  });
}
