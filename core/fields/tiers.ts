// The layers of a map whose keys a variable lists. Each may set the list, or any member of an item.
import { isPlain } from "../data/objects.ts";
import type { Found, Place, Read } from "../schema/node.ts";
import { reject } from "../schema/refuse.ts";
import { isKept } from "../schema/secrecy.ts";
import { type FlatLayer, isTyped, type Layer, type TreeLayer } from "../sources/layer.ts";
import { tree } from "../sources/tree.ts";
import { fold } from "../text/case.ts";
import { partOf } from "./key-parts.ts";

/** Whether a key is the one under which a map holds its list. */
export function isKeyOfList(key: string, list: Place): boolean {
  return fold(key) === fold(list.key as string);
}

/** A whole value of the map: a document's section, JSON in its variable, or a typed value. */
export class Whole {
  readonly found: Found;
  /** What it holds beside the list, by key. */
  readonly members: ReadonlyMap<string, unknown>;
  readonly #layer: TreeLayer;
  readonly #list: Place;
  /** The keys of its items, by their parts. */
  readonly #keys: ReadonlyMap<string, string>;
  /** The key under which it holds the list. A typed value has none, as its own keys are the list. */
  readonly #listKey: string | undefined;

  /** Throws if what was found cannot be a map. `layer` is its structure. */
  constructor(found: Found, layer: TreeLayer, list: Place) {
    const raw = layer.get(found.variable.name);
    if (!isPlain(raw)) reject();
    const entries = Object.entries(raw).filter(([, member]) => member !== undefined);
    this.found = found;
    this.#layer = layer;
    this.#list = list;
    this.#listKey = isTyped(found.layer) ? undefined : entries.find(([key]) => isKeyOfList(key, list))?.[0];
    this.members = new Map(entries.filter(([key]) => key !== this.#listKey));
    this.#keys = new Map([...this.members.keys()].map((key) => [partOf(key, list.naming), key]));
    if (this.#keys.size < this.members.size) reject("two of its keys have the same variables");
    // An item that is not listed is switched off, and its key is no unknown one.
    if (this.#isSection) for (const key of this.members.keys()) layer.member(key);
  }

  /** Whether it stands in a document, where keys are matched as a group's are: in any spelling, and as paths. */
  get #isSection(): boolean {
    return this.#layer === this.found.layer && !isTyped(this.#layer);
  }

  /** What it holds for the list. */
  layerOfList(): Layer | undefined {
    if (isTyped(this.found.layer)) return tree([...this.members.keys()], this.found.layer as TreeLayer);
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
