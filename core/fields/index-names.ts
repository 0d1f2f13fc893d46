import { fail } from "../problems/error.ts";
import { fileNameFor } from "../schema/variable.ts";
import { type FlatLayer, GUESS } from "../sources/layer.ts";
import { ItemNames } from "./item-names.ts";

/** How many items are taken from a source that cannot list its names, and so may answer for ever. */
const MAX_PROBED = 100_000;

/** The names of a list's items: `HOSTS_0`, `PEERS_1_HOST`. */
export class IndexNames extends ItemNames {
  readonly form = "list";

  keyOf(rest: string): string | undefined {
    const [index] = /^\d+/.exec(rest) ?? [];
    const after = rest.slice(index?.length);
    if (!after) return index;
    if (this.isScalar)
      return after === fileNameFor(this.place, "") && this.soleVariable?.place.sensitive ? index : undefined;
    // Any member counts, so that a misspelt one is reported rather than dropped.
    return after.startsWith(this.place.separator) ? index : undefined;
  }

  guessKeys(layer: FlatLayer, prefix: string): string[] {
    const indexes = this.probe(layer, prefix, MAX_PROBED + 1);
    return indexes.length > MAX_PROBED ? this.#refuseEndless() : indexes;
  }

  /** The indexes that a layer sets after a prefix, from 0 and 1 up to the first gap. */
  probe(layer: FlatLayer, prefix: string, most: number): string[] {
    const indexes: string[] = [];
    for (let index = 0; indexes.length < most; index++) {
      if (this.#setsItem(layer, prefix + index)) indexes.push(String(index));
      else if (index > 0) break;
    }
    return indexes;
  }

  override guessMore(layers: readonly FlatLayer[], known: readonly string[]): string[] {
    const indexes = new Set(known.map(Number));
    const more: string[] = [];
    // A set is visited in order of insertion, so each index that is found is continued from in its turn.
    for (const index of indexes) {
      const next = index + 1;
      const setsNext = (layer: FlatLayer): boolean =>
        this.prefixes.some((prefix) => this.#setsItem(layer, prefix + next));
      if (indexes.has(next) || !layers.some(setsNext)) continue;
      indexes.add(next);
      if (more.push(String(next)) > MAX_PROBED) this.#refuseEndless();
    }
    return more;
  }

  #refuseEndless(): never {
    return fail("limit", this.place.name, `the source answers for more than ${MAX_PROBED} items`);
  }

  #setsItem(layer: FlatLayer, stem: string): boolean {
    return this.endings.some(({ text, nested }) => {
      if ((layer.get(stem + text, GUESS) ?? "") !== "") return true;
      return !!(nested as IndexNames | undefined)?.probe?.(layer, stem + text + this.place.separator, 1).length;
    });
  }
}
