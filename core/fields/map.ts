import { assign, isPlain } from "../data/objects.ts";
import { SchemaError } from "../problems/error.ts";
import { type Field, field, type Given, type Infer, type Maybe, type Member } from "../schema/field.ts";
import type { Finding, Place, Read, TextTree } from "../schema/node.ts";
import type { FieldOptions } from "../schema/options.ts";
import { apart, withOptions } from "../schema/place.ts";
import { FAILED, sideRead } from "../schema/read.ts";
import { refuse, reject } from "../schema/refuse.ts";
import { report } from "../schema/report.ts";
import { isSecret } from "../schema/secrecy.ts";
import type { TreeLayer } from "../sources/layer.ts";
import { tree } from "../sources/tree.ts";
import { type Parsed, parsedObject, parsedText, REPEATED_KEY } from "../text/parsed.ts";
import { Collection, type Entries } from "./collection.ts";
import { checkSeparator, Splitter } from "./delimited.ts";
import { toField } from "./group.ts";
import type { FoundItems, Item } from "./items.ts";
import { KeyNames } from "./key-names.ts";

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

interface Settings {
  readonly key: Field<unknown> | undefined;
  readonly separator: string;
  readonly pairSeparator: string;
}

class Dictionary extends Collection {
  readonly items: KeyNames;
  readonly type: string;
  readonly expected: string;
  readonly #settings: Settings;

  constructor(place: Place, item: Field<unknown>, settings: Settings) {
    super(place);
    this.items = new KeyNames(place, item, "<key>");
    this.type = `map of ${this.items.type}`;
    this.expected = `a ${this.type}`;
    this.#settings = settings;
  }

  protected parseWhole(texts: readonly string[], read: Read): Parsed {
    const membersOf = (text: string): ReadonlyMap<string, Parsed> | undefined =>
      text.trimStart()[0] === "{" ? this.json(text, read).members : this.#split(text, read);
    return parsedObject(new Map(texts.flatMap((text) => [...(membersOf(text) ?? [])])));
  }

  #split(text: string, read: Read): Map<string, Parsed> {
    const { separator, pairSeparator } = this.#settings;
    const keepEmpty = this.items.allowsEmpty(read);
    const splitter = new Splitter(text);
    const members = new Map<string, Parsed>();
    while (!splitter.isDone) {
      const key = splitter.next(pairSeparator, separator);
      const hasKey = key.text !== "" || key.isQuoted;
      const hasValue = key.stop === pairSeparator;
      if (hasKey !== hasValue) reject(`write it like "a${pairSeparator}1${separator}b${pairSeparator}2"`);
      if (!hasKey) continue;
      const value = splitter.next(separator);
      if (members.has(key.text)) reject(REPEATED_KEY);
      if (value.text || value.isQuoted || keepEmpty) members.set(key.text, parsedText(value.text));
    }
    return members;
  }

  protected isStructured(raw: unknown): boolean {
    return typeof raw === "object";
  }

  protected open(layer: TreeLayer, isSecret: () => boolean, found: FoundItems): boolean {
    const raw = layer.get(this.place.name);
    if (!isPlain(raw)) return false;
    for (const [key, item] of Object.entries(raw)) {
      if (item !== null && item !== undefined) found.addFromWhole(key, layer.item(key, isSecret));
    }
    return true;
  }

  protected keyInPath({ key }: Item): string {
    return key;
  }

  protected looksDelimited(text: string): boolean {
    return text.includes(this.#settings.pairSeparator);
  }

  /** Stacked config files merge key by key. */
  protected merges({ layer, raw }: Finding): boolean {
    return layer?.kind === "document" && typeof raw === "object";
  }

  protected arrange({ all }: FoundItems): readonly Item[] {
    return all;
  }

  /** A key as the `key` field reads it, or `FAILED`. */
  #readKey(read: Read, key: string, { "~field": definition }: Field<unknown>, whole: Finding): unknown {
    const hidesKey = isSecret(read, whole);
    const name = hidesKey ? this.place.name : this.items.prefix + key;
    const node = definition.bind(apart({ ...withOptions(this.place, definition.options), name, isItem: true }));
    const origin = () => whole.layer?.origin(whole.name) ?? { label: "" };
    const layer = tree(key, { kind: "variable", origin, isExpanded: () => true, isSecret: () => hidesKey });
    const side = sideRead(read);
    const value = node.read(side, [layer]);
    for (const { origin, ...issue } of side.issues)
      read.issues.push({ ...issue, message: `has a bad key: ${issue.message}`, ...(whole.layer && { origin }) });
    return value;
  }

  protected assemble(read: Read, entries: Entries, whole: Finding): unknown {
    const keyField = this.#settings.key;
    const firstIssue = read.issues.length;
    const result: Record<string, unknown> = {};
    for (const [written, item] of entries) {
      const key = keyField ? this.#readKey(read, String(written), keyField, whole) : written;
      if (key === FAILED) continue;
      if (Object.hasOwn(result, String(key)))
        report(read, this.place, "invalid", `expected ${this.expected}: ${REPEATED_KEY}`, whole);
      assign(result, String(key), item);
    }
    return read.issues.length > firstIssue ? FAILED : result;
  }

  protected disassemble(value: unknown): [Entries, TextTree] {
    if (!isPlain(value)) refuse("expected a plain object");
    return [Object.entries(value), {}];
  }

  protected delimitedForms(): [] {
    return [];
  }
}

/**
 * A record, read from `red:1,green:2`, from a JSON object, or from `NAME_red`, `NAME_main_HOST` and so on.
 *
 * @example
 * ```ts
 * import { int, map, unmarshal } from "envcodec";
 *
 * unmarshal({ limits: map(int()) }, { LIMITS: "cpu:2", LIMITS_disk: "9" }); // { limits: { cpu: 2, disk: 9 } }
 * ```
 */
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
  return field(options, (place) => new Dictionary(place, inner, settings));
}
