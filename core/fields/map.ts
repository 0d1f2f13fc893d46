import { SchemaError } from "../problems/error.ts";
import {
  type Field,
  type FieldOptions,
  field,
  type Given,
  type Infer,
  type Maybe,
  type Member,
} from "../schema/field.ts";
import { createScope, declare, type Place } from "../schema/place.ts";
import { FAILED, type Hit, type Run, report } from "../schema/read.ts";
import { refuse, type TextTree } from "../schema/writer.ts";
import type { Layer } from "../sources/layer.ts";
import { assign } from "../sources/record.ts";
import { isPlain, tree } from "../sources/tree.ts";
import { objectSpot, REPEATED_KEY, type Spot, textSpot } from "../text/parsed.ts";
import { Collection } from "./collection.ts";
import { checkSeparator, Splitter } from "./delimited.ts";
import { toField } from "./group.ts";
import { endingsOf } from "./item-names.ts";
import type { Slot, Whole } from "./items.ts";
import { reject } from "./scalar.ts";

/** The value of a map. With a fixed set of keys, each may be absent. */
export type MapOf<Key extends string | number, Item> = string extends Key
  ? Record<string, Item>
  : number extends Key
    ? Record<number, Item>
    : Partial<Record<Key, Item>>;

/** Options of {@link map}. */
export interface MapOptions<Item, Key extends string | number = string, Optional extends boolean = boolean>
  extends FieldOptions<NoInfer<MapOf<Key, Item>>, Optional, NoInfer<MapOf<Key, Given<Item>>>> {
  /** Stands between the pairs of one variable. Default: `,`. */
  readonly separator?: string;
  /** Stands between a key and its value. Default: `:`. */
  readonly pairSeparator?: string;
  /** A field that checks each key, such as `oneOf([…])` or `int()`. */
  readonly key?: Field<Key>;
}

type Settings = Pick<MapOptions<unknown, string | number>, "key"> & { separator: string; pairSeparator: string };

class Dictionary extends Collection {
  readonly type: string;
  readonly expected: string;
  protected readonly delimit: undefined;
  readonly #settings: Settings;

  constructor(place: Place, item: Field<unknown>, settings: Settings) {
    super(place, item, "<key>");
    this.#settings = settings;
    this.type = `map of ${this.itemType}`;
    this.expected = `a ${this.type}`;
  }

  keyOf(rest: string): string | undefined {
    const { separator } = this.place;
    // The longest ending wins, which leaves the shortest key.
    let length = Number.POSITIVE_INFINITY;
    for (const { ending, nested } of endingsOf(this.item)) {
      if (rest.length > ending.length && rest.endsWith(ending)) length = Math.min(length, rest.length - ending.length);
      const start = ending + separator;
      let at = nested ? rest.indexOf(start, 1) : -1;
      // A key of very many parts is not searched to its end, which would take more than linear time.
      for (let tries = 0; at > 0 && at < length && tries < 32; tries++, at = rest.indexOf(start, at + 1)) {
        if (nested?.keyOf?.(rest.slice(at + start.length)) !== undefined) length = at;
      }
    }
    return length <= rest.length ? rest.slice(0, length) : undefined;
  }

  guess(layer: Layer, hit: Hit | undefined): string[] {
    // A source that may not list its names could be hiding keys. This throws its reason.
    if (layer.unlisted && !hit) layer.names?.();
    return [];
  }

  parse(texts: readonly string[], run: Run): Spot {
    return objectSpot(new Map(texts.flatMap((text) => [...this.#parseOne(text, run)])));
  }

  #parseOne(text: string, run: Run): ReadonlyMap<string, Spot> {
    if (text.trimStart()[0] === "{") return this.json(text, run).members as ReadonlyMap<string, Spot>;
    const { separator, pairSeparator } = this.#settings;
    const members = new Map<string, Spot>();
    const splitter = new Splitter(text);
    const keepEmpty = this.allowsEmpty(run);
    for (let more = true; more; ) {
      const key = splitter.next(pairSeparator, separator);
      const paired = key.stop === pairSeparator;
      if (paired !== (key.text !== "" || key.quoted))
        reject(`write it like "a${pairSeparator}1${separator}b${pairSeparator}2"`);
      const value = paired ? splitter.next(separator) : key;
      if (paired && members.has(key.text)) reject(REPEATED_KEY);
      if (paired && (value.text || value.quoted || keepEmpty)) members.set(key.text, textSpot(value.text));
      more = value.stop !== "";
    }
    return members;
  }

  open(layer: Layer): Whole | undefined {
    const raw = layer.get(this.place.name);
    if (!isPlain(raw)) return undefined;
    return Object.keys(raw).flatMap((key) =>
      raw[key] === null || raw[key] === undefined ? [] : [[key, layer.child?.(key, true)] as const],
    );
  }

  protected merges(layer: Layer): boolean {
    return !!layer.merges;
  }

  canonical(key: string): string {
    return key;
  }

  protected arrange(slots: Map<string, Slot>): (readonly [string, Slot])[] {
    return [...slots];
  }

  #readKey(run: Run, key: string, hit: Hit | undefined, hidden: boolean): unknown {
    const definition = this.#settings.key?.["~field"];
    if (!definition) return key;
    const { place } = this;
    const name = hidden ? place.name : place.name + place.separator + key;
    const node = definition.bind({ ...place, name, options: definition.options, scope: createScope(), hidden });
    const side: Run = { ...run, issues: [], trace: undefined };
    const value = node.read(side, [tree(key, { origin: () => ({ label: "" }), keepsEmpty: true, literal: true })]);
    const origin = hit?.layer.origin(hit.name);
    for (const { origin: _, ...issue } of side.issues)
      run.issues.push({ ...issue, message: `has a bad key: ${issue.message}`, ...(origin && { origin }) });
    return value;
  }

  protected assemble(
    run: Run,
    items: (readonly [string | number, unknown])[],
    hit: Hit | undefined,
    hidden: boolean,
  ): unknown {
    const result: Record<string, unknown> = {};
    const before = run.issues.length;
    for (const [written, item] of items) {
      const key = this.#readKey(run, String(written), hit, hidden);
      if (key === FAILED) continue;
      if (Object.hasOwn(result, String(key)))
        report(run, this.place, "invalid", `expected ${this.expected}: ${REPEATED_KEY}`, hit);
      assign(result, String(key), item);
    }
    return run.issues.length > before ? FAILED : result;
  }

  protected disassemble(value: unknown): [(readonly [string, unknown])[], TextTree] {
    if (!isPlain(value)) refuse("expected a plain object");
    return [Object.entries(value), {}];
  }
}

/** A record, read from `red:1,green:2`, from a JSON object, or from `NAME_red`, `NAME_main_HOST` and so on. */
export function map<Item extends Member, Key extends string | number = string, Optional extends boolean = false>(
  item: Item,
  options?: MapOptions<Infer<Item>, Key, Optional>,
): Field<Maybe<MapOf<Key, Infer<Item>>, Optional>> {
  const inner = toField(item, "the item of a map");
  const settings = {
    key: options?.key,
    separator: checkSeparator(options?.separator ?? ","),
    pairSeparator: checkSeparator(options?.pairSeparator ?? ":"),
  };
  if (settings.separator === settings.pairSeparator)
    throw new SchemaError("a map's separator and pairSeparator must differ");
  return field(options, (place) => declare(new Dictionary(place, inner, settings)));
}
