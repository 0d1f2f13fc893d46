import type { FlatLayer } from "./layer.ts";

/** A flat layer that answers as another does, but for what `changes` replaces. */
export function wrapFlat(layer: FlatLayer, changes: Partial<FlatLayer>): FlatLayer {
  return {
    kind: layer.kind,
    get: layer.get.bind(layer),
    names: layer.names?.bind(layer),
    candidatesUnder: layer.candidatesUnder,
    sets: layer.sets,
    uses: layer.uses,
    origin: layer.origin.bind(layer),
    where: layer.where,
    isExpanded: layer.isExpanded,
    isSecret: layer.isSecret?.bind(layer),
    ...changes,
  };
}
