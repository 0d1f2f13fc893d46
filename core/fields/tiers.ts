// The layers of a map whose keys a variable lists. Each may set the list, or any member of an item.
import { isPlain } from "../data/objects.ts";
import type { Found, Place, Read, Variable } from "../schema/node.ts";
import { reject } from "../schema/refuse.ts";
import { isKept } from "../schema/secrecy.ts";
import { type FlatLayer, isTyped, type Layer, type TreeLayer } from "../sources/layer.ts";
import { tree } from "../sources/tree.ts";
import { fold } from "../text/case.ts";
import type { KeyNames } from "./key-names.ts";
import { partOf } from "./key-parts.ts";

/** Whether a key is the one under which a map holds its list. */
export function isKeyOfList(key: string, list: Place): boolean {
  return fold(key) === fold(list.key as string);
}

/** A whole value of the map: a document's section, JSON in its variable, or a typed value. */
export class Whole {
  readonly found: Found;
  /** The keys of the items that it sets. */
  readonly itemKeys: string[] = [];
  readonly #layer: TreeLayer;
  readonly #list: Place;
  /** The keys of its items, by their parts. */
  readonly #keys: ReadonlyMap<string, string>;
  /** The key under which it holds the list. A typed value has none, as its own keys are the list. */
  readonly #listKey: string | undefined;

  /** Throws if what was found cannot be a map. `layer` is its structure. */
  constructor(found: Found, layer: TreeLayer, items: KeyNames) {
    const list = (items.listedBy as Variable).place;
    const raw = layer.get(found.variable.name);
    if (!isPlain(raw)) reject();
    const all = Object.keys(raw).filter((key) => raw[key] !== undefined);
    this.found = found;
    this.#layer = layer;
    this.#list = list;
    this.#listKey = isTyped(found.layer) ? undefined : all.find((key) => isKeyOfList(key, list));
    const others = all.filter((key) => key !== this.#listKey);
    this.#keys = new Map(others.map((key) => [partOf(key, list.naming), key]));
    if (this.#keys.size < others.length) reject("two of its keys have the same variables");

    for (const [path, written] of this.#keys) {
      // In a flat document, a key is a path to an item's member. It may also be that of a field beside the map.
      const key = isPlain(raw[written]) ? written : items.keyOf(path);
      if (key === undefined || list.namesTaken.has(items.prefix + path)) continue;
      this.itemKeys.push(key);
      // An item that is not listed is switched off, and its key is no unknown one.
      if (this.#isSection) layer.member(written);
    }
  }

  /** Whether it stands in a document, where keys are matched as a group's are: in any spelling, and as paths. */
  get #isSection(): boolean {
    return this.#layer === this.found.layer && !isTyped(this.#layer);
  }

  /** A key as it is compared with the listed ones. */
  comparable(key: string): string {
    return this.#isSection ? fold(key) : partOf(key, this.#list.naming);
  }

  /** What it holds for the list. */
  layerOfList(): Layer | undefined {
    if (isTyped(this.found.layer)) return tree([...this.#keys.values()], this.found.layer as TreeLayer);
    if (this.#isSection) return this.#layer.member(this.#list.key as string, this.#list);
    return this.#listKey === undefined ? undefined : this.#layer.item(this.#listKey);
  }

  /** What it holds for the item at a place, under the first of some keys that it has. */
  layerOfItem(read: Read, item: Place, keys: readonly string[]): Layer | undefined {
    const own = keys.map((key) => this.#keys.get(partOf(key, item.naming))).find((key) => key !== undefined);
    if (this.#isSection) return this.#layer.member(own ?? (keys[0] as string), item);
    return own === undefined ? undefined : this.#layer.item(own, () => isKept(read, this.found));
  }
}

/** What may set the list or an item. */
export type Tier = Whole | FlatLayer;
