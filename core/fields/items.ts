import type { Read } from "../schema/node.ts";
import type { FlatLayer, Layer, TreeLayer } from "../sources/layer.ts";
import { type ItemNames, isUnlisted } from "./item-names.ts";

/** What is known of one item before it is read. */
export interface Item {
  /** Its key in the one spelling that each key has. */
  readonly key: string;
  /** Its key as the variables spell it. */
  part: string;
  /** How the variables of lower layers spell it, if otherwise. */
  otherParts: string[] | undefined;
  /** The layers that may set it, highest first. */
  readonly layers: Layer[];
  /** Whether some variable's name holds its key. */
  isNamed: boolean;
  /** Whether a whole value holds it. */
  isInWhole: boolean;
}

/** The one spelling of a key that a variable's name holds. */
export type KeyReader = (part: string, name: string, layer: Layer) => string;

/** The items that one read finds for a list or map, and the layers that may set each. Layers are added highest first. */
export class FoundItems {
  readonly all: Item[] = [];
  /** The first item that a variable names, for messages about the collection as a whole. */
  firstNamed: { readonly name: string; readonly layer: Layer; readonly prefix: string } | undefined;
  /** The layers so far that may set any item, whatever their names say. */
  readonly #general: FlatLayer[] = [];
  /** Only made once a key could come a second time. */
  #byKey: Map<string, Item> | undefined;
  readonly #keyOf: KeyReader;

  constructor(keyOf: KeyReader) {
    this.#keyOf = keyOf;
  }

  /** Says that the keys that follow may have come before. Those of one whole value differ from each other. */
  expectRepeats(): void {
    this.#byKey ??= new Map(this.all.map((item) => [item.key, item]));
  }

  /** The item of a key, which is made if it is new, with one more layer if one is given. */
  #add(key: string, part: string, layer: Layer | undefined): Item {
    const known = this.#byKey?.get(key);
    if (known) {
      if (layer && known.layers.at(-1) !== layer) known.layers.push(layer);
      return known;
    }
    const own = layer ? [layer] : [];
    const layers = this.#general.length ? [...this.#general, ...own] : own;
    const item = { key, part, otherParts: undefined, layers, isNamed: false, isInWhole: false };
    this.all.push(item);
    this.#byKey?.set(key, item);
    return item;
  }

  /**
   * Adds the items that a layer sets by their own variables, under the first name of the list or map that has any.
   * If it sets the whole value too, `wholeAt` is the position of that name. Those after it do not count.
   */
  addNamed(read: Read, names: ItemNames, unfiltered: FlatLayer, wholeAt: number): void {
    const hasWhole = wholeAt >= 0;
    let count = hasWhole ? wholeAt + 1 : names.prefixes.length;
    let parts: readonly string[] = [];
    for (let at = 0; at < count; at++) {
      parts = names.keysIn(read, unfiltered, names.prefixes[at] as string, { hasWhole });
      if (parts.length) count = at + 1;
    }
    // An alias is a whole name, which any layer may hold.
    const isGeneral = isUnlisted(unfiltered) || names.hasAliases;
    if (isGeneral || parts.length) this.#addParts(names, unfiltered, parts, count, isGeneral);
  }

  /** Adds the items that a layer names under the last of the first `count` prefixes. */
  #addParts(
    names: ItemNames,
    unfiltered: FlatLayer,
    parts: readonly string[],
    count: number,
    isGeneral: boolean,
  ): void {
    const layer = names.filter(unfiltered, isUnlisted(unfiltered), count);
    const prefix = names.prefixes[count - 1] as string;
    const spelt = new Map<Item, string>();
    for (const part of new Set(parts)) {
      this.expectRepeats();
      const item = this.#add(this.#keyOf(part, prefix + part, unfiltered), part, isGeneral ? undefined : layer);
      if (spelt.has(item))
        names.refuseTwins(`${prefix}${spelt.get(item)} and ${prefix}${part} are the same item: spell them alike`);
      spelt.set(item, part);
      if (!item.isNamed) item.part = part;
      else if (item.part !== part) item.otherParts = [...(item.otherParts ?? []), part];
      item.isNamed = true;
      this.firstNamed ??= { name: prefix + part, layer: unfiltered, prefix };
    }
    if (!isGeneral) return;
    for (const item of this.all) item.layers.push(layer);
    this.#general.push(layer);
  }

  /** Whether any layer may set items that its names do not show. */
  get mayHaveMore(): boolean {
    return this.#general.length > 0;
  }

  /** Once every layer is in: adds the items that follow on from the others in the layers that cannot list their names. */
  addGuessed(names: ItemNames): void {
    const keys = names.guessMore(
      this.#general.filter(isUnlisted),
      this.all.map(({ key }) => key),
    );
    for (const key of keys) {
      this.#add(key, key, undefined).isNamed = true;
      this.firstNamed ??= { name: names.prefix + key, layer: this.#general[0] as Layer, prefix: names.prefix };
    }
  }

  /** Adds one item of a whole value. */
  addFromWhole(key: string, layer: TreeLayer | undefined, part: string = key): void {
    this.#add(key, part, layer).isInWhole = true;
  }
}
