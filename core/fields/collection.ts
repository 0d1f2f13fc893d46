import type { Issue } from "../problems/issue.ts";
import { maskPasswords } from "../problems/redact.ts";
import type { Field } from "../schema/field.ts";
import { absent, find, findDefault, noteSet } from "../schema/find.ts";
import {
  bind,
  createScope,
  type Node,
  namesOf,
  type Place,
  pathOf,
  type Scope,
  type Template,
} from "../schema/place.ts";
import { FAILED, type Hit, type Run, reportThrown, validated } from "../schema/read.ts";
import { refuse, type TextTree, type Writer } from "../schema/writer.ts";
import type { Layer } from "../sources/layer.ts";
import { parseJson } from "../text/parse-json.ts";
import type { Spot } from "../text/parsed.ts";
import { isMember, rivalry } from "./item-names.ts";
import { type Gatherable, Gathering, keysIn, type Slot, type Whole } from "./items.ts";

/** Items by their key or position. */
export type Items<T = unknown> = (readonly [string | number, T])[];

/** What lists and maps share: reading their items from every layer, and writing them in a form that reads back. */
export abstract class Collection implements Gatherable {
  readonly place: Place;
  readonly names: readonly string[];
  readonly item: Template;
  readonly hidden: boolean;
  abstract readonly type: string;
  abstract readonly expected: string;
  readonly #field: Field<unknown>;
  #rivalry: { test: Gatherable["taken"] } | undefined;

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
  abstract guess(layer: Layer, hit: Hit | undefined): string[];
  abstract parse(texts: readonly string[], run: Run): Spot;
  abstract open(layer: Layer): Whole | undefined;
  abstract canonical(key: string): string;
  /** Whether a whole value in a layer leaves those below it standing. */
  protected abstract merges(layer: Layer): boolean;
  /** The slots in reading order, each under its key in the path. */
  protected abstract arrange(slots: Map<string, Slot>): Items<Slot>;
  /** Makes the value from its items, or reports why not. */
  protected abstract assemble(run: Run, items: Items, hit: Hit | undefined, hidden: boolean): unknown;
  /** A value's items, and an empty container for their texts. Throws if it has the wrong shape. */
  protected abstract disassemble(value: unknown): [items: Items, empty: TextTree];
  /** A tree as one delimited text, if that is how this collection is best written. */
  protected abstract delimit?: ((tree: TextTree) => string) | undefined;

  /** Worked out at the first read, when every sibling has been declared. */
  get taken(): Gatherable["taken"] {
    this.#rivalry ??= { test: rivalry(this) };
    return this.#rivalry.test;
  }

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

  allowsEmpty(run: Run): boolean {
    return this.item.variables.some(({ place }) => place.options.allowEmpty ?? run.options.allowEmpty);
  }

  owns(name: string): boolean {
    const prefix = this.place.name + this.place.separator;
    return name.startsWith(prefix) && isMember(this, name.slice(prefix.length));
  }

  /** Parses JSON in a variable. */
  protected json(text: string, run: Run): Spot {
    return parseJson(text, this.place.name, run.options.limits);
  }

  #bindItem(key: string | number, part: string, hidden?: boolean): Node {
    return bind(this.place, key, this.#field, part, { scope: createScope(), hidden: hidden || undefined });
  }

  #readItems(run: Run, { slots, opened }: Gathering, hidden: boolean): Items {
    const items: Items = [];
    for (const [key, slot] of this.arrange(slots)) {
      const node = this.#bindItem(key, slot.part, hidden);
      const { found, issues } = run;
      const before = issues.length;
      const value = node.read(run, slot.layers);
      if (slot.named) for (const name of node.place.scope.names.keys()) run.asked.add(name);
      // The keys of a secret are part of it.
      for (let at = before; at < issues.length && hidden && !slot.named && typeof key === "string"; at++) {
        issues[at] = { ...(issues[at] as Issue), name: this.place.name, path: pathOf(this.place) };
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
    const gathering = new Gathering(run, this);
    let top: Hit | undefined;
    let named: Omit<Hit, "raw"> | undefined;
    let broken = false;
    for (const layer of layers) {
      const hit = find(run, this, [layer]);
      if (hit === FAILED) return hit;
      try {
        if (!layer.child) gathering.addNamed(layer, hit);
      } catch (thrown) {
        return reportThrown(run, place, thrown, { name: place.name, layer });
      }
      const [first] = gathering.slots.values();
      if (first && !top) named ??= { name: place.name + place.separator + first.part, layer };
      if (!hit) continue;
      top ??= hit;
      for (const text of layer.repeats?.(hit.name) ?? [hit.raw]) {
        // Splitting could cut a URL so that its password is no longer recognised.
        if (typeof text === "string" && !/^\s*(\{|\[\s*["[{])/.test(text)) maskPasswords(text, run.secrets);
      }
      broken = !gathering.addWhole(hit, run.secrets.length > mark);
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
    const gathering = new Gathering(run, this);
    const items = gathering.addWhole(hit, hidden) ? this.#readItems(run, gathering, hidden) : [];
    run.found = found;
    return run.issues.length > before ? FAILED : this.#finish(run, items, mark, hit);
  }

  #finish(run: Run, items: Items, mark: number, hit: Hit | undefined): unknown {
    const value = this.assemble(run, items, hit, run.secrets.length > mark);
    return value === FAILED ? value : validated(run, this.place, value, mark, hit);
  }

  present(run: Run): Scope[] {
    const spellings = run.layers.flatMap((layer) => keysIn(run, this, layer, undefined, true).keys);
    return [...new Set(spellings)].map((key) => this.#bindItem(key, key).place.scope);
  }

  write(value: unknown, writer: Writer): void {
    const { place, delimit } = this;
    const [items, empty] = this.disassemble(value);
    const spread = (into: Writer): void => {
      for (const [key, item] of items) {
        if (!into.nested && !/^[\w.-]+$/.test(String(key))) refuse("a key cannot be part of a name");
        into.node(this.#bindItem(key, String(key)), item);
      }
    };
    if (writer.nested) writer.nest(place, empty, () => spread(writer));
    else {
      const asJson = (into: Writer): void => into.put(place, JSON.stringify(into.tree(this, value, true)));
      const delimited = delimit
        ? [(into: Writer): void => into.put(place, delimit(into.tree(this, value, false)))]
        : [];
      writer.choose(this, value, items.length ? [...delimited, spread, asJson] : [asJson]);
    }
  }
}
