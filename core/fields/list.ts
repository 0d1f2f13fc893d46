import {
  type Field,
  type FieldOptions,
  field,
  type Given,
  type Infer,
  type Maybe,
  type Member,
} from "../schema/field.ts";
import { declare, type Place, pathOf } from "../schema/place.ts";
import { type Hit, type Run, report } from "../schema/read.ts";
import { refuse, type TextTree } from "../schema/writer.ts";
import { attempt, type Layer } from "../sources/layer.ts";
import { fold, isPlain } from "../sources/tree.ts";
import { listSpot, type Spot, textSpot } from "../text/parsed.ts";
import { type Bounds, boundsText, outside } from "./bounds.ts";
import { Collection } from "./collection.ts";
import { checkSeparator, joinItems, Splitter } from "./delimited.ts";
import { toField } from "./group.ts";
import { probeIndexes } from "./item-names.ts";
import type { Slot, Whole } from "./items.ts";
import { reject } from "./scalar.ts";

/** Options of {@link list}. `min` and `max` count items. */
export interface ListOptions<Item, Optional extends boolean = boolean>
  extends FieldOptions<Item[], Optional, readonly Given<Item>[]>,
    Bounds {
  /** Stands between the items of one variable. Default: `,`. */
  readonly separator?: string;
}

class List extends Collection {
  readonly type: string;
  readonly expected: string;
  protected readonly delimit: ((tree: TextTree) => string) | undefined;
  readonly #separator: string;

  constructor(place: Place, item: Field<unknown>, separator: string) {
    super(place, item, "<n>");
    const { min, max } = place.options as Bounds;
    this.#separator = separator;
    this.type = `list of ${this.itemType}`;
    this.expected = `a ${this.type}${boundsText(min, max, " items")}`;
    this.delimit = this.simple ? (tree) => joinItems(tree as string[], separator) : undefined;
  }

  keyOf(rest: string): string | undefined {
    const [index] = /^\d+/.exec(rest) ?? [];
    const after = rest.slice(index?.length);
    // Any member counts, so that a misspelt one is reported rather than dropped.
    const fits = this.simple
      ? after === "_FILE" && this.item.variables[0]?.place.sensitive
      : after.startsWith(this.place.separator);
    return !after || fits ? index : undefined;
  }

  guess(layer: Layer): string[] {
    return probeIndexes(layer, this);
  }

  parse(texts: readonly string[], run: Run): Spot {
    return listSpot(texts.flatMap((text) => this.#parseOne(text, run)));
  }

  #parseOne(text: string, run: Run): readonly Spot[] {
    const trimmed = text.trim();
    if (trimmed[0] === "[") {
      if (/^\[\s*["'[{]/.test(trimmed)) return this.json(text, run).items ?? [];
      // `[::1]:80,[::2]:80` only looks like JSON.
      const items = attempt(() => this.json(text, run).items);
      if (items) return items;
      if (trimmed.indexOf("]") === trimmed.length - 1 && trimmed.includes(this.#separator))
        reject("leave out the brackets, or write JSON");
    }
    if (trimmed[0] === "{" && this.itemType === "object") return [this.json(text, run)];
    const items: Spot[] = [];
    const splitter = new Splitter(text);
    const keepEmpty = trimmed !== "" && this.allowsEmpty(run);
    for (let more = true; more; ) {
      const { text: item, quoted, stop } = splitter.next(this.#separator);
      if (item || quoted || keepEmpty) items.push(textSpot(item));
      more = stop !== "";
    }
    return items;
  }

  open(layer: Layer): Whole | undefined {
    const raw = layer.get(this.place.name);
    if (Array.isArray(raw)) return Array.from(raw, (_, at) => [String(at), layer.child?.(String(at), true)] as const);
    if (!layer.element) return undefined;
    // XML has no lists: an element is either the only item, or a wrapper around items of one name.
    const key = isPlain(raw) ? this.#wrapped(raw) : undefined;
    const inner = key === undefined ? key : layer.child?.(key, true);
    if (!inner) return [["0", layer]];
    return Array.isArray(inner.get("")) ? this.open(inner) : [["0", inner]];
  }

  /** The name of the children that an element wraps, unless it is an item itself. */
  #wrapped(element: Record<string, unknown>): string | undefined {
    const keys = Object.keys(element);
    const nested = keys.filter((key) => typeof element[key] === "object");
    if (this.itemType !== "object") return keys.length === 1 && (this.simple || nested.length) ? keys[0] : undefined;
    const depth = pathOf(this.item.node.place).length;
    const members = this.item.variables.map(({ place }) => fold(String(pathOf(place)[depth])));
    return nested.length === 1 && !keys.some((key) => members.includes(fold(key))) ? nested[0] : undefined;
  }

  protected merges(): boolean {
    return false;
  }

  canonical(index: string): string {
    return index[0] === "0" ? index.replace(/^0+(?=\d)/, "") : index;
  }

  protected arrange(slots: Map<string, Slot>): (readonly [number, Slot])[] {
    // Indexes are compared as text, so that one of any size keeps its place.
    const sorted = [...slots.keys()].sort((a, b) => a.length - b.length || (a < b ? -1 : 1));
    return sorted.map((index, at) => [at, slots.get(index) as Slot]);
  }

  protected assemble(run: Run, items: (readonly [unknown, unknown])[], hit: Hit | undefined): unknown {
    const { min, max } = this.place.options as Bounds;
    if (!outside(items.length, min, max)) return items.map(([, item]) => item);
    return report(run, this.place, "invalid", `expected ${this.expected}, got ${items.length}`, hit);
  }

  protected disassemble(value: unknown): [(readonly [number, unknown])[], TextTree] {
    if (!Array.isArray(value)) refuse("expected an array");
    return [[...value.entries()], Array.from(value, () => null)];
  }
}

/** An array, read from `a,b,"c,d"`, from a JSON array, or from `NAME_0`, `NAME_1_HOST` and so on. */
export function list<Item extends Member, Optional extends boolean = false>(
  item: Item,
  options?: ListOptions<Infer<Item>, Optional>,
): Field<Maybe<Infer<Item>[], Optional>> {
  const inner = toField(item, "the item of a list");
  const separator = checkSeparator(options?.separator ?? ",");
  return field(options, (place) => declare(new List(place, inner, separator)));
}
