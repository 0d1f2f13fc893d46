import { attempt } from "../problems/attempt.ts";
import { type Defaulted, type Field, field, type Given, type Infer, type Maybe, type Member } from "../schema/field.ts";
import { noteSet } from "../schema/find.ts";
import type { Finding, Found, Node, Place, Read, TextTree, TypeFacts, Writer } from "../schema/node.ts";
import type { FieldOptions } from "../schema/options.ts";
import { refuseToWrite, reject } from "../schema/refuse.ts";
import { report } from "../schema/report.ts";
import type { TreeLayer } from "../sources/layer.ts";
import { type Parsed, parsedList, parsedText } from "../text/parsed.ts";
import { type Bounds, boundsText, outside } from "./bounds.ts";
import { Collection, type Entries } from "./collection.ts";
import { checkSeparator, doubtAboutSeparator, joinItems, Splitter } from "./delimited.ts";
import { IndexNames } from "./index-names.ts";
import type { FoundItems, Item, KeyReader } from "./items.ts";
import { mayBePlain, PlainItem, plainItems } from "./plain-list.ts";
import { toField } from "./shape.ts";
import { wrappedName } from "./xml-lists.ts";

/** Options of {@link list}. `min` and `max` count items. */
export interface ListOptions<Item, Optional extends boolean = boolean>
  extends FieldOptions<Item[], Optional, readonly Given<Item>[]>,
    Bounds {
  /** Stands between the items of one variable. Default: `,`. The empty string splits nothing. */
  readonly separator?: string | undefined;
}

/** No variable holds a NUL, so nothing is split at it, and no text that is joined by it can be written. */
const NO_SEPARATOR = "\0";

/** The nodes of this many items are kept from one read to the next. */
const KEPT_NODES = 64;

/** Indexes are compared as text, so that one of any size keeps its place. */
function byIndex({ key: a }: Item, { key: b }: Item): number {
  return a.length - b.length || (a < b ? -1 : 1);
}

function withoutLeadingZeros(index: string): string {
  return index[0] === "0" ? index.replace(/^0+(?=\d)/, "") : index;
}

class List extends Collection {
  readonly items: IndexNames;
  readonly type: string;
  readonly expected: string;
  readonly valueType: TypeFacts = { options: ["min", "max", "separator"], isPlain: this.place.options["~isPlain"] };
  readonly #separator: string;
  readonly #nodes: Node[] = [];
  readonly #mayBePlain: boolean;

  constructor(place: Place, item: Field<unknown>, separator: string) {
    super(place);
    const { min, max } = place.options as Bounds;
    this.items = new IndexNames(this, item, "<n>");
    this.type = `list of ${this.items.type}`;
    this.expected = `a ${this.type}${boundsText(min, max, " items")}`;
    this.#separator = separator;
    this.#mayBePlain = mayBePlain(this, this.items);
  }

  protected override readEntries(read: Read, finding: Finding): Entries | undefined {
    const texts = this.#mayBePlain ? plainItems(read, finding, this.items, this.#separator) : undefined;
    if (!texts) return super.readEntries(read, finding);
    let parsed: { readonly layer: TreeLayer; readonly isSecret: () => boolean } | undefined;
    const layerAt = (position: number): TreeLayer => {
      parsed ??= { layer: this.toTree(read, finding as Found), isSecret: this.secrecyOf(read, finding as Found) };
      return parsed.layer.item(`${position}`, parsed.isSecret) as TreeLayer;
    };
    const values = texts.map((text, at) => this.nodeFor(at, `${at}`).read(read, [new PlainItem(text, at, layerAt)]));
    noteSet(read, this.place, finding);
    // A list's value needs no keys.
    return { keys: [], values };
  }

  parseWhole(texts: readonly string[], read: Read): Parsed {
    const lists = texts.map((text) => this.#parseJson(text, read) ?? this.#split(text, read));
    return parsedList(lists.length > 1 ? lists.flat() : (lists[0] as readonly Parsed[]));
  }

  /** The items of a text that is JSON. */
  #parseJson(text: string, read: Read): readonly Parsed[] | undefined {
    const trimmed = text.trim();
    if (trimmed[0] === "{" && !this.items.soleVariable) return [this.json(text, read)];
    if (trimmed[0] !== "[") return undefined;
    if (/^\[\s*["'[{]/.test(trimmed)) return this.json(text, read).items;
    // `[::1]:80,[::2]:80` only looks like JSON.
    const items = attempt(() => this.json(text, read).items);
    const isBracketed = trimmed.indexOf("]") === trimmed.length - 1 && trimmed.includes(this.#separator);
    if (!items && isBracketed) reject("leave out the brackets, or write JSON");
    return items;
  }

  #split(text: string, read: Read): Parsed[] {
    const keepEmpty = this.items.allowsEmpty(read) && text.trim() !== "";
    const splitter = new Splitter(text);
    const items: Parsed[] = [];
    while (!splitter.isDone) {
      const piece = splitter.next(this.#separator);
      if (piece.text || piece.isQuoted || keepEmpty) items.push(parsedText(piece.text));
    }
    return items;
  }

  protected isStructured(raw: unknown, layer: TreeLayer): boolean {
    return typeof raw === "object" || !!layer.isElement;
  }

  protected open(layer: TreeLayer, isSecret: () => boolean, found: FoundItems): boolean {
    const raw = layer.get(this.place.name);
    if (Array.isArray(raw)) {
      for (let at = 0; at < raw.length; at++) found.addFromWhole(`${at}`, layer.item(`${at}`, isSecret));
      return true;
    }
    if (!layer.isElement) return false;
    const name = wrappedName(raw, this.items);
    if (name === "") return true;
    const inner = name === undefined ? undefined : layer.item(name, isSecret);
    if (inner && Array.isArray(inner.get())) return this.open(inner, isSecret, found);
    found.addFromWhole("0", inner ?? layer);
    return true;
  }

  protected looksDelimited(text: string): boolean {
    return text.includes(this.#separator);
  }

  protected doubtAboutSplit(text: string, count: number): string | undefined {
    if (count !== 1) return undefined;
    // Quotes, brackets and `=` belong to JSON, to a pattern or to a connection string, which is one item.
    const isPlainItem = (piece: string): boolean => /^[\w.:/@*+-]+$/.test(piece);
    const isSplit = this.#separator !== NO_SEPARATOR && this.items.isScalar;
    return isSplit ? doubtAboutSeparator(text, this.#separator, isPlainItem) : undefined;
  }

  protected merges(): boolean {
    return false;
  }

  protected arrange({ all, firstNamed }: FoundItems): readonly Item[] {
    return firstNamed ? all.sort(byIndex) : all;
  }

  protected keyReader(): KeyReader {
    return withoutLeadingZeros;
  }

  protected keyInPath(_item: Item, position: number): number {
    return position;
  }

  protected override nodeFor(position: number, part: string): Node {
    if (position >= KEPT_NODES || part !== `${position}`) return this.items.bind(position, part);
    this.#nodes[position] ??= this.items.bind(position, part);
    return this.#nodes[position];
  }

  protected assemble(read: Read, { values }: Entries, at: Finding): unknown {
    const { min, max } = this.place.options as Bounds;
    if (!outside(values.length, min, max)) return values;
    const message = `expected ${this.expected}, got ${values.length}`;
    return report(read, this.place, "invalid", message, at);
  }

  protected disassemble(value: unknown): [Entries, TextTree] {
    if (!Array.isArray(value)) refuseToWrite("expected an array");
    return [{ keys: [...value.keys()], values: value }, Array.from(value, () => null)];
  }

  protected delimitedForms(value: unknown): ((writer: Writer) => void)[] {
    const asDelimited = (writer: Writer): void => {
      const texts = writer.tree(this, value, "delimited") as string[];
      const text = joinItems(texts, this.#separator);
      // Many tools take one pair of quotes off a value, which would change the items.
      if (this.isQuotedWhole(text)) refuseToWrite("its text would stand in quotes");
      writer.put(this.place, text);
    };
    return this.items.isScalar ? [asDelimited] : [];
  }
}

/**
 * An array, read from `a,b,"c,d"`, from a JSON array, or from `NAME_0`, `NAME_1_HOST` and so on.
 *
 * @example
 * ```ts
 * import { int, list, unmarshal } from "envcodec";
 *
 * unmarshal({ ids: list(int()) }, { IDS: "1,2", IDS_2: "3" }); // { ids: [1, 2, 3] }
 * ```
 */
export function list<Item extends Member, Optional extends boolean = false, Default = unknown>(
  item: Item,
  options?: ListOptions<Infer<Item>, Optional> & Defaulted<Default>,
): Field<Maybe<Infer<Item>[], Optional, Default>> {
  const inner = toField(item, "the item of a list");
  const separator = options?.separator === "" ? NO_SEPARATOR : checkSeparator(options?.separator ?? ",");
  return field(options, (place) => new List(place, inner, separator));
}
