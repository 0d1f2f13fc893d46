import { reasonOf, SchemaError } from "../codec/error.ts";
import { absent, find, findDefault, noteSet } from "../codec/find.ts";
import type { IssueCode } from "../codec/issue.ts";
import { maskPasswords } from "../codec/redact.ts";
import { FAILED, type Hit, now, type Run, report, reportThrown, validated } from "../codec/run.ts";
import type { TextTree, Writer } from "../codec/writer.ts";
import type { Layer } from "../source/layer.ts";
import { parseJson } from "../source/parse-json.ts";
import { type Spot, toSpot } from "../source/spot.ts";
import { spotLayer } from "../source/spot-layer.ts";
import type { Field } from "./field.ts";
import { namesUnder, rivalry } from "./members.ts";
import {
  bind,
  createScope,
  type Node,
  namesOf,
  type Place,
  pathOf,
  type Scope,
  type Template,
  type Variable,
} from "./place.ts";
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

/** One read of a collection. */
interface Gathering {
  readonly slots: Map<string, Slot>;
  /** The layers so far that cannot list their names, and so may set any item. */
  readonly blind: Layer[];
  /** The layers made from whole values. */
  readonly opened: Layer[];
}

/** What lists and maps share: finding their items in every layer, reading them, and writing them in a form that reads back. */
export abstract class Collection implements Variable {
  readonly place: Place;
  readonly names: readonly string[];
  readonly item: Template;
  readonly hidden: boolean;
  abstract readonly type: string;
  abstract readonly expected: string;
  readonly #field: Field<unknown>;
  #taken: { test: ((name: string) => boolean) | undefined } | undefined;

  constructor(place: Place, field: Field<unknown>, standIn: string) {
    this.place = place;
    this.names = namesOf(place);
    this.#field = field;
    const node = this.#bindItem(standIn, standIn);
    const { scope } = node.place;
    this.item = { ...scope, node };
    this.hidden = !!place.hidden || scope.variables.some(({ hidden }) => hidden);
  }

  abstract keyOf(rest: string): string | undefined;
  /** The keys that a layer sets, when it cannot list its names. */
  protected abstract guess(layer: Layer, hit: Hit | undefined): string[];
  /** Parses whole values given as text: one, or one for each use of a flag. */
  protected abstract parse(texts: readonly string[], run: Run): Spot;
  /** The items of a structured value, or `undefined` if it has the wrong shape. */
  protected abstract open(layer: Layer): Whole | undefined;
  /** Whether a whole value in a layer leaves those below it standing. */
  protected abstract merges(layer: Layer): boolean;
  /** The one spelling of a key. */
  protected abstract canonical(key: string): string;
  /** The slots in reading order, each under its key in the path. */
  protected abstract arrange(slots: Map<string, Slot>): (readonly [string | number, Slot])[];
  /** Makes the value from its items, or reports why not. */
  protected abstract assemble(
    run: Run,
    items: (readonly [string | number, unknown])[],
    hit: Hit | undefined,
    hidden: boolean,
  ): unknown;
  /** A value's items, and an empty container for their texts. Throws if it has the wrong shape. */
  protected abstract disassemble(value: unknown): [items: (readonly [string | number, unknown])[], empty: TextTree];
  /** A tree as one delimited text, if that is how this collection is best written. */
  protected abstract delimit?: ((tree: TextTree) => string) | undefined;

  /** Whether the item is read from one variable. */
  protected get simple(): boolean {
    const [only, other] = this.item.variables;
    return !other && only?.place.name === this.item.node.place.name && !only.item && !only.parts;
  }

  /** The item's type in words. */
  protected get itemType(): string {
    const own = this.item.names.get(this.item.node.place.name);
    return own && this.item.variables.length === 1 ? own.type : "object";
  }

  /** Whether the empty string may be a value of some item. */
  protected allowsEmpty(run: Run): boolean {
    return this.item.variables.some(({ place }) => place.options.allowEmpty ?? run.options.allowEmpty);
  }

  /** Parses JSON in a variable. */
  protected json(text: string, run: Run): Spot {
    return parseJson(text, this.place.name, run.options.limits);
  }

  #bindItem(key: string | number, part: string, hidden?: boolean): Node {
    return bind(this.place, key, this.#field, part, { scope: createScope(), hidden: hidden || undefined });
  }

  /** A flat layer as the items see it: without what the siblings declare, and with no name insisted on if it cannot list. */
  #guard(layer: Layer, blind: boolean): Layer {
    this.#taken ??= { test: rivalry(this) };
    const { test } = this.#taken;
    return test || blind
      ? { ...layer, get: (name, probe) => (test?.(name) ? undefined : layer.get(name, probe || blind)) }
      : layer;
  }

  #slot({ slots, blind }: Gathering, key: string): Slot {
    const id = this.canonical(key);
    const slot = slots.get(id) ?? { part: key, layers: [...blind], named: false, held: false };
    slots.set(id, slot);
    return slot;
  }

  /** The keys that a flat layer sets by indexed or keyed variables, with the layer as those items see it. */
  #keysIn(
    run: Run,
    given: Layer,
    hit: Hit | undefined,
    keepEmpty: boolean,
  ): { keys: string[]; layer: Layer; blind: boolean } {
    const blind = !given.names || !!given.unlisted;
    const layer = this.#guard(given, blind);
    const prefix = this.place.name + this.place.separator;
    const keys = blind
      ? this.guess(layer, hit)
      : namesUnder(run, layer, prefix).flatMap((name) => {
          const key = this.keyOf(name.slice(prefix.length));
          const raw = key === undefined ? undefined : now(layer.get(name, true));
          if (raw === "") run.asked.add(name);
          return raw === undefined || raw === null || (raw === "" && !keepEmpty) ? [] : (key as string);
        });
    return { keys, layer, blind };
  }

  #addNamed(run: Run, gathering: Gathering, given: Layer, hit: Hit | undefined): void {
    const { keys, layer, blind } = this.#keysIn(run, given, hit, this.allowsEmpty(run));
    const prefix = this.place.name + this.place.separator;
    for (const key of keys) {
      const slot = this.#slot(gathering, key);
      if (slot.named && slot.part !== key)
        throw new Error(`${prefix}${slot.part} and ${prefix}${key} are the same item: spell them alike`);
      slot.part = key;
      slot.named = true;
      if (!blind && slot.layers.at(-1) !== layer) slot.layers.push(layer);
    }
    if (!blind) return;
    for (const slot of gathering.slots.values()) slot.layers.push(layer);
    gathering.blind.push(layer);
  }

  /** Adds the items of a whole value. Returns `false` after reporting a bad one. */
  #addWhole(run: Run, gathering: Gathering, hit: Hit, hidden: boolean): boolean {
    const { raw, name } = hit;
    let { layer } = hit;
    let hint = "";
    let code: IssueCode = "invalid";
    try {
      if (!layer.child || (typeof raw !== "object" && !(layer.element && this.open(layer)))) {
        const spot = layer.repeats
          ? this.parse(raw as string[], run)
          : typeof raw === "object"
            ? toSpot(raw, name, run.options.limits)
            : this.parse([String(raw)], run);
        const traits = { literal: layer.literal || this.place.expand };
        layer = spotLayer(spot, {
          run,
          origin: () => hit.layer.origin(name),
          where: hidden ? undefined : (hit.layer.where ?? name),
          traits,
        });
        gathering.opened.push(layer);
      }
      const whole = this.open(layer);
      for (const [key, item] of whole ?? []) {
        const slot = this.#slot(gathering, key);
        slot.held = true;
        // An item that is spelled out as empty is a value, not a gap.
        if (item) slot.layers.push({ ...item, keepsEmpty: true, where: hidden ? undefined : item.where });
      }
      if (whole) return true;
    } catch (thrown) {
      const reason = reasonOf(thrown, "invalid");
      hint = `: ${reason.message}`;
      if (reason.code === "limit") code = "limit";
    }
    const got = describeRaw(layer.repeats ? (raw as string[]).join(" ") : raw, hidden || this.hidden);
    report(run, this.place, code, `expected ${this.expected}, got ${got}${hint}`, hit);
    return false;
  }

  #readItems(run: Run, { slots, opened }: Gathering, hidden: boolean): (readonly [string | number, unknown])[] {
    const items: (readonly [string | number, unknown])[] = [];
    for (const [key, slot] of this.arrange(slots)) {
      const node = this.#bindItem(key, slot.part, hidden);
      const { found, issues } = run;
      const before = issues.length;
      const value = node.read(run, slot.layers);
      if (slot.named) for (const name of node.place.scope.names.keys()) run.asked.add(name);
      if (hidden && !slot.named && typeof key === "string") {
        // The keys of a secret are part of it.
        issues.push(
          ...issues.splice(before).map((issue) => ({ ...issue, name: this.place.name, path: pathOf(this.place) })),
        );
      }
      if (slot.held || run.found > found || value === FAILED) items.push([key, value]);
    }
    for (const layer of opened) layer.finish?.();
    return items;
  }

  read(run: Run, layers: readonly Layer[]): unknown {
    const { place } = this;
    const mark = run.secrets.length;
    const before = run.issues.length;
    const gathering: Gathering = { slots: new Map(), blind: [], opened: [] };
    let top: Hit | undefined;
    let named: Omit<Hit, "raw"> | undefined;
    let broken = false;
    for (const layer of layers) {
      const hit = find(run, this, [layer]);
      if (hit === FAILED) return hit;
      try {
        if (!layer.child) this.#addNamed(run, gathering, layer, hit);
      } catch (thrown) {
        return reportThrown(run, place, thrown, { name: place.name, layer });
      }
      const [first] = gathering.slots.values();
      if (first && !top) named ??= { name: place.name + place.separator + first.part, layer };
      if (!hit) continue;
      top ??= hit;
      // Splitting could cut a URL so that its password is no longer recognised.
      if (typeof hit.raw === "string" && !/^\s*(\{|\[\s*["[{])/.test(hit.raw)) maskPasswords(hit.raw, run.secrets);
      broken = !this.#addWhole(run, gathering, hit, run.secrets.length > mark);
      if (broken || !this.merges(hit.layer) || typeof hit.raw !== "object") break;
    }

    const hidden = run.secrets.length > mark;
    if (top || named) run.trace?.(this, top, layers, hidden);
    if (top) noteSet(run, place, top);
    if (broken) return FAILED;
    const items = this.#readItems(run, gathering, hidden);
    if (!top && !items.length) return this.#readDefault(run, layers, !named);
    if (!top && named) noteSet(run, place, named);
    return run.issues.length > before ? FAILED : this.#finish(run, items, mark, top);
  }

  #readDefault(run: Run, layers: readonly Layer[], untraced: boolean): unknown {
    const { found } = run;
    const mark = run.secrets.length;
    const before = run.issues.length;
    const hit = findDefault(run, this);
    if (hit === FAILED) return hit;
    const hidden = run.secrets.length > mark;
    if (untraced) run.trace?.(this, hit, layers, hidden);
    if (!hit) return absent(run, this);
    const gathering: Gathering = { slots: new Map(), blind: [], opened: [] };
    const items = this.#addWhole(run, gathering, hit, hidden) ? this.#readItems(run, gathering, hidden) : [];
    run.found = found;
    return run.issues.length > before ? FAILED : this.#finish(run, items, mark, hit);
  }

  #finish(run: Run, items: (readonly [string | number, unknown])[], mark: number, hit: Hit | undefined): unknown {
    const value = this.assemble(run, items, hit, run.secrets.length > mark);
    return value === FAILED ? value : validated(run, this.place, value, mark, hit);
  }

  present(run: Run): Scope[] {
    const spellings = run.layers.flatMap((layer) => this.#keysIn(run, layer, undefined, true).keys);
    return [...new Set(spellings)].map((key) => this.#bindItem(key, key).place.scope);
  }

  write(value: unknown, writer: Writer): void {
    const { place, delimit } = this;
    const [items, empty] = this.disassemble(value);
    const spread = (into: Writer): void => {
      for (const [key, item] of items) {
        if (!into.nested && !/^[\w.-]+$/.test(String(key))) throw new Error("a key cannot be part of a name");
        into.node(this.#bindItem(key, String(key)), item);
      }
    };
    if (writer.nested) writer.nest(place, empty, () => spread(writer));
    else {
      const asJson = (into: Writer): void => into.put(place, JSON.stringify(into.tree(this, value)));
      const delimited = delimit ? [(into: Writer): void => into.put(place, delimit(into.tree(this, value)))] : [];
      writer.choose(this, value, items.length ? [...delimited, spread, asJson] : [asJson]);
    }
  }
}

/** Checks a separator option. */
export function checkSeparator(separator: string): string {
  if (!separator || separator.includes('"'))
    throw new SchemaError("a separator must not be empty or hold a double quote");
  return separator;
}
