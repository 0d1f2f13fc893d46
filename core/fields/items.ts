import { reasonOf } from "../problems/error.ts";
import type { Template, Variable } from "../schema/place.ts";
import { type Hit, now, type Run, report } from "../schema/read.ts";
import { spotLayer } from "../sources/document-layer.ts";
import type { Layer } from "../sources/layer.ts";
import { type Spot, toSpot } from "../text/parsed.ts";
import { namesUnder } from "./item-names.ts";
import { describeRaw } from "./scalar.ts";

/** A whole value, opened: the layer of each item in it, by key. */
export type Whole = Iterable<readonly [key: string, layer: Layer | undefined]>;

/** What is known of one item before it is read. */
export interface Slot {
  /** Its part of the name, as the variables spell it. */
  part: string;
  /** The layers that may set it, highest first. */
  readonly layers: Layer[];
  /** Whether a variable's name holds its key. */
  named: boolean;
  /** Whether a whole value holds it. */
  held: boolean;
}

/** What a list or map knows about finding its items. */
export interface Gatherable extends Variable {
  readonly item: Template;
  keyOf(rest: string): string | undefined;
  /** Whether a name under the collection's belongs to a sibling, if any could. */
  readonly taken: ((name: string) => boolean) | undefined;
  /** Whether the empty string may be a value of some item. */
  allowsEmpty(run: Run): boolean;
  /** The keys that a layer sets, when it cannot list its names. */
  guess(layer: Layer, hit: Hit | undefined): string[];
  /** Parses whole values given as text: one, or one for each use of a flag. */
  parse(texts: readonly string[], run: Run): Spot;
  /** The items of a structured value, or `undefined` if it has the wrong shape. */
  open(layer: Layer): Whole | undefined;
  /** The one spelling of a key. */
  canonical(key: string): string;
}

/** The keys that a flat layer sets by indexed or keyed variables, and the layer as those items see it. */
export function keysIn(
  run: Run,
  collection: Gatherable,
  given: Layer,
  hit: Hit | undefined,
  keepEmpty: boolean,
): { keys: string[]; layer: Layer; blind: boolean } {
  const { taken, place } = collection;
  // A source that cannot list its names is only guessed at.
  const blind = !given.names || !!given.unlisted;
  const layer: Layer =
    taken || blind
      ? { ...given, get: (name, probe) => (taken?.(name) ? undefined : given.get(name, probe || blind)) }
      : given;
  if (blind) return { keys: collection.guess(layer, hit), layer, blind };
  const prefix = place.name + place.separator;
  const keys = namesUnder(run, layer, prefix).flatMap((name) => {
    const key = collection.keyOf(name.slice(prefix.length));
    const raw = key === undefined ? undefined : now(layer.get(name, true));
    return raw === undefined || raw === null || (raw === "" && !keepEmpty) ? [] : (key as string);
  });
  return { keys, layer, blind };
}

/** Collects, for one read, which items a collection has and which layers may set each. Layers are added highest first. */
export class Gathering {
  readonly slots: Map<string, Slot> = new Map();
  /** The layers made from whole values. */
  readonly opened: Layer[] = [];
  /** The layers so far that may set any item, whatever their names say. */
  readonly #general: Layer[] = [];
  readonly #run: Run;
  readonly #collection: Gatherable;

  constructor(run: Run, collection: Gatherable) {
    this.#run = run;
    this.#collection = collection;
  }

  #slot(key: string): Slot {
    const id = this.#collection.canonical(key);
    const slot = this.slots.get(id) ?? { part: key, layers: [...this.#general], named: false, held: false };
    this.slots.set(id, slot);
    return slot;
  }

  /** Adds the items that a flat layer sets by their own variables. `hit` is that layer's whole value. */
  addNamed(given: Layer, hit: Hit | undefined): void {
    const collection = this.#collection;
    const { keys, layer, blind } = keysIn(this.#run, collection, given, hit, collection.allowsEmpty(this.#run));
    const general = blind || collection.item.variables.some(({ names }) => names.length > 1);
    const prefix = collection.place.name + collection.place.separator;
    for (const key of keys) {
      const slot = this.#slot(key);
      if (slot.named && slot.part !== key)
        throw new Error(`${prefix}${slot.part} and ${prefix}${key} are the same item: spell them alike`);
      slot.part = key;
      slot.named = true;
      if (!general && slot.layers.at(-1) !== layer) slot.layers.push(layer);
    }
    if (!general) return;
    for (const slot of this.slots.values()) slot.layers.push(layer);
    this.#general.push(layer);
  }

  /** A whole value as a tree layer. */
  #toTree({ raw, name, layer }: Hit, hidden: boolean): Layer {
    const [run, collection] = [this.#run, this.#collection];
    if (layer.child && (typeof raw === "object" || (layer.element && collection.open(layer)))) {
      return hidden ? { ...layer, where: undefined, child: (key, exact) => layer.child?.(key, exact, true) } : layer;
    }
    const texts = layer.repeats?.(name) ?? [];
    const single = typeof raw !== "object" && texts.length < 2;
    const spot =
      typeof raw === "object"
        ? toSpot(raw, name, run.options.limits)
        : collection.parse(single ? [String(raw)] : texts, run);
    // One text has been expanded as a whole already.
    const traits = { literal: layer.literal || (single && collection.place.expand) };
    const opened = spotLayer(spot, {
      run,
      origin: () => layer.origin(name),
      where: hidden ? undefined : (layer.where ?? name),
      traits,
    });
    this.opened.push(opened);
    return opened;
  }

  /** Adds the items of a whole value. Returns `false` after reporting a bad one. */
  addWhole(hit: Hit, hidden: boolean): boolean {
    const collection = this.#collection;
    let reason: ReturnType<typeof reasonOf> | undefined;
    try {
      const whole = collection.open(this.#toTree(hit, hidden));
      for (const [key, item] of whole ?? []) {
        const slot = this.#slot(key);
        slot.held = true;
        // An item that is spelled out as empty is a value, not a gap.
        if (item) slot.layers.push({ ...item, keepsEmpty: true });
      }
      if (whole) return true;
    } catch (thrown) {
      reason = reasonOf(thrown, "invalid");
    }
    const got = describeRaw(hit.layer.repeats?.(hit.name).join(" ") ?? hit.raw, hidden || !!collection.hidden);
    const message = `expected ${collection.expected}, got ${got}${reason ? `: ${reason.message}` : ""}`;
    report(this.#run, collection.place, reason?.code === "limit" ? "limit" : "invalid", message, hit);
    return false;
  }
}
