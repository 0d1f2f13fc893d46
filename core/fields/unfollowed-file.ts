import { attempt } from "../problems/attempt.ts";
import type { Place, Read } from "../schema/node.ts";
import { warn } from "../schema/report.ts";
import { fileNameFor } from "../schema/variable.ts";
import { flatLayers, GUESS, type Layer } from "../sources/layer.ts";

/** Warns if `NAME_FILE` is set for a field that holds secrets, but that is no one secret variable and so cannot follow it. */
export function warnOfUnfollowedFile(read: Read, place: Place, layers: readonly Layer[], message: string): void {
  const name = fileNameFor(place, place.name);
  if (place.namesTaken.has(name) || place.options.inline || place.isInFile) return;
  const layer = flatLayers(layers).find((each) => attempt(() => each.get(name, GUESS)));
  if (layer) warn(read, place, "invalid", message, { name, layer });
}
