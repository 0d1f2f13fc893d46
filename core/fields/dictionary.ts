import { isPlain } from "../data/objects.ts";
import type { Field } from "../schema/field.ts";
import type { Finding, Found, Place, Read, TextTree, TypeFacts } from "../schema/node.ts";
import { apart, withOptions } from "../schema/place.ts";
import { FAILED } from "../schema/read.ts";
import { refuseToWrite, reject } from "../schema/refuse.ts";
import { warn } from "../schema/report.ts";
import { isSuspect } from "../schema/secrecy.ts";
import { fork } from "../schema/trial.ts";
import { isTyped, type TreeLayer } from "../sources/layer.ts";
import { tree } from "../sources/tree.ts";
import { fold } from "../text/case.ts";
import { type Parsed, parsedList, parsedObject, parsedText, REPEATED_KEY } from "../text/parsed.ts";
import { Collection, type Entries } from "./collection.ts";
import { doubtAboutSeparator, Splitter } from "./delimited.ts";
import type { FoundItems, Item, KeyReader } from "./items.ts";
import { KeyNames } from "./key-names.ts";

/** What the options of a map come to. */
export interface Settings {
  readonly key: Field<unknown> | undefined;
  readonly separator: string;
  readonly pairSeparator: string;
}

/** A map whose keys are those that its layers hold. */
export class Dictionary extends Collection {
  readonly items: KeyNames;
  readonly type: string;
  readonly expected: string;
  readonly valueType: TypeFacts = { options: ["separator", "pairSeparator", "key", "keysFrom"] };
  readonly #settings: Settings;

  constructor(place: Place, item: Field<unknown>, settings: Settings) {
    super(place);
    this.items = new KeyNames(this, item, "<key>");
    this.type = `map of ${this.items.type}`;
    this.expected = `a ${this.type}`;
    this.#settings = settings;
  }

  parseWhole(texts: readonly string[], read: Read): Parsed {
    const all = new Map<string, Parsed>();
    for (const text of texts) {
      const members = text.trimStart()[0] === "{" ? this.json(text, read).members : this.#split(text, read);
      for (const [key, member] of members ?? []) {
        const former = all.get(key);
        all.set(key, former ? this.#join(former, member, read) : member);
      }
    }
    return parsedObject(all);
  }

  /** One item from two uses of a flag that give its key. Lists add up and objects merge, and otherwise the last wins. */
  #join(former: Parsed, later: Parsed, read: Read): Parsed {
    const { soleVariable } = this.items;
    const inner = soleVariable?.items && (soleVariable as Collection);
    const open = (item: Parsed): Parsed =>
      inner && item.text !== undefined ? inner.parseWhole([item.text], read) : item;
    if (soleVariable && !inner) return later;
    const first = open(former);
    const second = open(later);
    if (first.items && second.items) return parsedList([...first.items, ...second.items]);
    return first.members && second.members ? parsedObject(new Map([...first.members, ...second.members])) : later;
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

  protected open(layer: TreeLayer, isSecret: () => boolean, found: FoundItems, read: Read): boolean {
    const raw = layer.get(this.place.name);
    if (!isPlain(raw)) return false;
    const keys = new Set<string>();
    for (const [written, item] of Object.entries(raw)) {
      if (item === null || item === undefined) continue;
      const key = this.readKey(read, written, { name: this.items.prefix + written, layer }, isSecret);
      if (keys.has(key)) reject(REPEATED_KEY);
      keys.add(key);
      found.addFromWhole(key, layer.item(written, isSecret), written);
    }
    return true;
  }

  protected keyReader(read: Read, finding: Finding): KeyReader {
    return (part, name, layer) => this.readKey(read, part, { name, layer }, () => isSuspect(read, finding));
  }

  /** What is handed on is read again, so there a key stays as it was written. */
  protected keyInPath({ key, part }: Pick<Item, "key" | "part">, _position: number, read: Read): string {
    return read.options["~untransformed"] ? part : key;
  }

  protected looksDelimited(text: string): boolean {
    return text.includes(this.#settings.pairSeparator);
  }

  /** Whether a pair was cut within its value, as `eu=https://a.test` is, or has no key, as `https://a.test` has none. */
  #isCutInValue(pair: string): boolean {
    const { pairSeparator } = this.#settings;
    const at = pair.indexOf(pairSeparator);
    if (at < 0) return false;
    const isAtScheme =
      pair.startsWith("://", at) && /^\s*(https?|wss?|redis|postgres(ql)?|mysql|amqp)$/.test(pair.slice(0, at));
    return isAtScheme || /^\s*[\w.-]+\s*=[^=]/.test(pair.slice(0, at));
  }

  protected doubtAboutSplit(text: string, count: number): string | undefined {
    const { separator, pairSeparator } = this.#settings;
    const mayBeCut = (text.includes("=") || text.includes("://")) && !text.includes('"');
    if (mayBeCut && text.split(separator).some((pair) => this.#isCutInValue(pair)))
      return `has a key that ends at the first "${pairSeparator}", within what looks like its value: write each pair like "a${pairSeparator}1", or give the field a pairSeparator`;
    if (count !== 1) return undefined;
    const isPair = (piece: string): boolean =>
      /^[\w.-]+$/.test(piece.slice(0, Math.max(piece.indexOf(pairSeparator), 0)));
    // The items of a list or map within it have separators of their own.
    return this.items.isScalar ? doubtAboutSeparator(text, separator, isPair) : undefined;
  }

  /** Stacked config files merge key by key. */
  protected merges({ layer, raw }: Finding): boolean {
    return layer?.kind === "document" && typeof raw === "object";
  }

  protected arrange({ all, firstNamed }: FoundItems, read: Read, finding: Finding): readonly Item[] {
    if (firstNamed && finding.layer) this.#warnOfTwinKeys(all, read, finding);
    return all;
  }

  /** Variables are mostly in upper case and documents not, so `LIMITS_CPU` was likely meant to replace `cpu`. */
  #warnOfTwinKeys(all: readonly Item[], read: Read, finding: Finding): void {
    const inWhole = new Map(all.filter(({ isInWhole }) => isInWhole).map(({ key }) => [fold(key), key]));
    for (const { key, part, isInWhole, layers } of all) {
      const twin = isInWhole ? undefined : inWhole.get(fold(key));
      if (twin === undefined) continue;
      const { prefix } = this.items;
      const fix = isSuspect(read, finding) ? "spell it alike" : `write ${prefix}${twin}`;
      const message = `adds a key beside one that is spelt otherwise: to replace that one, ${fix}`;
      warn(read, this.place, "invalid", message, { name: prefix + part, layer: layers[0] });
    }
  }

  /** A key as the `key` field reads it. One that the field refuses is reported, and stays as it is. */
  protected readKey(read: Read, written: string, at: Pick<Found, "name" | "layer">, isSecret: () => boolean): string {
    const definition = this.#settings.key?.["~field"];
    if (!definition) return written;
    const hidesKey = isSecret();
    const name = hidesKey ? this.place.name : at.name;
    const place = { ...withOptions(this.place, definition.options), name, spellings: undefined, isItem: true };
    const layer = tree(written, {
      // The key of a typed value is a result already.
      kind: isTyped(at.layer) ? "base" : "variable",
      origin: () => at.layer.origin(at.name),
      isExpanded: () => true,
      isSecret: () => hidesKey,
    });
    const { value, issues } = fork(read, (side) => definition.bind(apart(place)).read(side, [layer]), {
      "~untransformed": false,
    });
    for (const issue of issues) read.issues.push({ ...issue, message: `has a bad key: ${issue.message}` });
    return value === FAILED ? written : String(value);
  }

  protected assemble(_read: Read, { keys, values }: Entries): unknown {
    return Object.fromEntries(keys.map((key, at) => [key, values[at]]));
  }

  protected disassemble(value: unknown): [Entries, TextTree] {
    if (!isPlain(value)) refuseToWrite("expected a plain object");
    return [{ keys: Object.keys(value), values: Object.values(value) }, {}];
  }

  protected delimitedForms(): [] {
    return [];
  }
}
