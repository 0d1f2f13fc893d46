import { fail } from "../problems/error.ts";
import type { Variable } from "../schema/node.ts";
import type { FlatLayer } from "../sources/layer.ts";
import { REPEATED_KEY } from "../text/parsed.ts";
import { type Ending, ItemNames } from "./item-names.ts";

/** A key of very many parts is not searched to its end, which would take more than linear time. */
const MAX_PARTS = 32;

/** The names of a map's items: `COLORS_red`, `DB_main_HOST`. */
export class KeyNames extends ItemNames {
  readonly form = "map";
  listedBy: Variable | undefined;

  /** The longest ending wins, which leaves the shortest key. */
  keyOf(rest: string): string | undefined {
    let length = Number.POSITIVE_INFINITY;
    for (const ending of this.endings) {
      const before = rest.length - ending.text.length;
      if (before > 0 && rest.endsWith(ending.text)) length = Math.min(length, before);
      length = Math.min(length, this.#startOfNested(rest, ending));
    }
    return length <= rest.length ? rest.slice(0, length) : undefined;
  }

  /** Where an ending first stands that a key of its own list or map follows. */
  #startOfNested(rest: string, { text, nested }: Ending): number {
    const start = text + this.place.separator;
    let at = nested ? rest.indexOf(start, 1) : -1;
    for (let tries = 0; at > 0 && tries < MAX_PARTS; tries++) {
      if (nested?.keyOf(rest.slice(at + start.length)) !== undefined) return at;
      at = rest.indexOf(start, at + 1);
    }
    return Number.POSITIVE_INFINITY;
  }

  override refuseTwins(reason: string): never {
    return fail("invalid", this.place.name, `${REPEATED_KEY}. ${reason}`);
  }

  guessKeys(layer: FlatLayer, _prefix: string, hasWhole: boolean): string[] {
    // A source that may not list its names could be hiding keys. Asking it throws its reason.
    if (layer.kind === "restricted" && !hasWhole) layer.names?.();
    return [];
  }
}
