import { fail, reasonOf } from "../problems/error.ts";
import type { SourceContext } from "./context.ts";
import { flatLayers, type Layer, type Layered, toText } from "./layer.ts";
import type { Environment, Source } from "./source.ts";
import { toLayers } from "./to-layers.ts";

/** The text of the first flat layer that sets a name, even to nothing. A layer that throws is a `"source"` issue. */
export function firstText(layers: readonly Layer[], name: string, isGuess?: boolean): string | undefined {
  for (const layer of layers) {
    if (layer.isTree) continue;
    try {
      const text = toText(layer.get(name, isGuess));
      if (text !== undefined) return text;
    } catch (thrown) {
      const { code, message } = reasonOf(thrown, "source");
      fail(code, name, `could not be read: ${message}`, layer.origin(name));
    }
  }
  return undefined;
}

/** Every name that some layers can list, once. */
export function namesIn(layers: readonly Layer[]): Set<string> {
  return new Set(flatLayers(layers).flatMap((layer) => [...(layer.names?.() ?? [])]));
}

/** Presents layers as an environment. A schema still sees them one by one, with their origins. */
export function view<Context = SourceContext>(layers: (context?: Context) => Layer[], label?: string): Environment {
  const environment: Environment & Layered<Context> = {
    label,
    lookup: (name) => firstText(layers(), name),
    names: () => namesIn(layers()),
    "~layers": layers,
  };
  return environment;
}

/** Joins sources into one. The first to set a name wins. */
export function chain(...sources: readonly Source[]): Environment {
  return view((context) => toLayers(sources, context));
}
