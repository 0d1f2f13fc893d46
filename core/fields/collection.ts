import { amended } from "../problems/issue.ts";
import { absent, noteSet, type SearchResult, search, searchDefault } from "../schema/find.ts";
import type { Finding, Found, Node, Read, TextTree, TypeFacts, Writer } from "../schema/node.ts";
import { nameIn, pathOf } from "../schema/place.ts";
import { addFinding, FAILED, fillFinding, isGiven } from "../schema/read.ts";
import { refuseToWrite, reject } from "../schema/refuse.ts";
import { reportRejected, reportUnreadable, warn } from "../schema/report.ts";
import { isKept, isSuspect } from "../schema/secrecy.ts";
import { commit, fork, type Trial } from "../schema/trial.ts";
import { validated } from "../schema/validated.ts";
import { DeclaredVariable, fileNameFor, fileNamesOf } from "../schema/variable.ts";
import { DocumentLayer } from "../sources/document-layer.ts";
import type { Layer, TreeLayer } from "../sources/layer.ts";
import { isTyped } from "../sources/layer.ts";
import { parseJson } from "../text/parse-json.ts";
import { type Parsed, toParsed } from "../text/parsed.ts";
import type { ItemNames } from "./item-names.ts";
import { FoundItems, type Item, type KeyReader } from "./items.ts";
import { isInQuotes, KEPT_QUOTES, keepsQuotes } from "./leftovers.ts";
import { lacksInput, NO_INPUT } from "./no-input.ts";
import { firstSetAmong, giveReason } from "./reasons.ts";
import { warnOfUnfollowedFile } from "./unfollowed-file.ts";

/** The values of items, and beside them their keys or positions. */
export interface Entries {
  readonly keys: readonly (string | number)[];
  readonly values: unknown[];
}

/** A test that runs once, when it is first needed. */
function once(test: () => boolean): () => boolean {
  let answer: boolean | undefined;
  return () => {
    answer ??= test();
    return answer;
  };
}

/** What lists and maps share: reading their items from every layer, and writing them in a form that reads back. */
export abstract class Collection extends DeclaredVariable {
  abstract readonly items: ItemNames;
  abstract readonly valueType: TypeFacts;

  /** Parses whole values given as text: one, or one for each use of a flag. */
  abstract parseWhole(texts: readonly string[], read: Read): Parsed;
  /** Adds each item of a structured value. Returns `false` if it has the wrong shape. */
  protected abstract open(layer: TreeLayer, isSecret: () => boolean, found: FoundItems, read: Read): boolean;
  /** What gives the keys in the names of variables their one spelling, within one read. */
  protected abstract keyReader(read: Read, finding: Finding): KeyReader;
  /** Whether what a tree holds is structured already, as opposed to text that is still to be split. */
  protected abstract isStructured(raw: unknown, layer: TreeLayer): boolean;
  /** Whether a text holds a separator of ours. */
  protected abstract looksDelimited(text: string): boolean;
  /** What is doubtful about where a text was split, into that many items. */
  protected abstract doubtAboutSplit(text: string, count: number): string | undefined;
  /** Whether a whole value leaves those below it standing. */
  protected abstract merges(whole: Finding): boolean;
  /** The items in reading order. */
  protected abstract arrange(found: FoundItems, read: Read, finding: Finding): readonly Item[];
  protected abstract keyInPath(item: Item, position: number, read: Read): string | number;
  /** Makes the value from its items, or reports why not. */
  protected abstract assemble(read: Read, entries: Entries, finding: Finding): unknown;
  /** A value's items, and an empty container for their texts. Throws if it has the wrong shape. */
  protected abstract disassemble(value: unknown): [entries: Entries, empty: TextTree];
  /** The ways to write a value as one delimited text: one, or none. */
  protected abstract delimitedForms(value: unknown): ((writer: Writer) => void)[];

  /** Parses JSON in a variable. */
  protected json(text: string, read: Read): Parsed {
    return parseJson(text, this.place.name, read.options.limits);
  }

  read(read: Read, layers: readonly Layer[]): unknown {
    const { deferred } = read;
    const firstIssue = read.issues.length;
    const start = read.findings.length;
    // Its finding comes before those of its items, and is filled in once a whole value is found.
    const finding = addFinding(read, this, layers);
    let entries = this.readEntries(read, finding);
    if (read.issues.length > firstIssue) return FAILED;
    // A whole schema with nothing in it is empty, as a shape would be.
    if (!this.name && !this.place.optional) entries ??= { keys: [], values: [] };
    if (!entries) return absent(read, finding);

    const value = this.assemble(read, entries, finding);
    if (value === FAILED) return FAILED;
    const isOfDefault = read.options["~untransformed"] && finding.layer?.kind === "default";
    if (isOfDefault && !read.findings.slice(start).some(isGiven) && lacksInput(value)) return NO_INPUT;
    finding.value = value;
    return read.deferred > deferred ? value : validated(read, this.place, value, start, finding);
  }

  /** The items from all the layers, or else from the default. They only count if no issue is added. */
  protected readEntries(read: Read, finding: Finding): Entries | undefined {
    const found = new FoundItems(this.keyReader(read, finding));
    if (!this.#gather(read, finding, found) || (found.mayHaveMore && !this.#addGuessed(read, found))) return undefined;
    if (this.#holdsSecrets) this.#warnOfFileName(read, finding.layers);
    if (found.firstNamed) this.warnOfFormerName(read, found.firstNamed);

    const entries = this.#readItems(read, found, finding);
    const setAt = finding.layer ? finding : found.firstNamed;
    if (!setAt || !(finding.layer || entries.values.length)) return this.#readDefault(read, finding);
    noteSet(read, this.place, setAt);
    return entries;
  }

  /** Finds the items in each layer, down to the whole value that replaces the rest. Returns `false` after an issue. */
  #gather(read: Read, finding: Finding, found: FoundItems): boolean {
    for (const layer of finding.layers) {
      const whole = this.wholeIn(read, layer);
      if (whole === FAILED) return false;
      try {
        if (!layer.isTree) found.addNamed(read, this.items, layer, whole ? this.#positionOf(whole.name) : -1);
      } catch (thrown) {
        reportUnreadable(read, this.place, thrown, { name: this.place.name, layer });
        return false;
      }
      if (!whole) continue;
      const isGood = this.#addWhole(read, whole, found);
      // The finding tells of the highest whole value. Those that merge into it are its inputs.
      if (finding.layer) finding.inputs = [...(finding.inputs ?? []), whole];
      else fillFinding(finding, whole);
      if (!isGood) noteSet(read, this.place, finding);
      if (!isGood || !this.merges(whole)) return isGood;
    }
    return true;
  }

  /** The whole value in a layer. A list or map that is the whole schema has no name, and so no variable for that. */
  protected wholeIn(read: Read, layer: Layer): SearchResult {
    return this.name || layer.isTree ? search(read, this, [layer]) : undefined;
  }

  /** Which of its names a name is, or is the `NAME_FILE` of. */
  #positionOf(name: string): number {
    const at = this.names.indexOf(name);
    return at < 0 ? fileNamesOf(this).indexOf(name) : at;
  }

  /** Warns if an item is set under a deprecated name of its list or map. */
  protected warnOfFormerName(read: Read, { name, layer, prefix }: NonNullable<FoundItems["firstNamed"]>): void {
    const { place, items } = this;
    if (!place.options.deprecatedAliases?.some((old) => nameIn(place, old, "") === prefix)) return;
    const message = `is deprecated: rename it to ${items.prefix}${name.slice(prefix.length)}`;
    warn(read, place, "deprecated", message, { name, layer });
  }

  #addGuessed(read: Read, found: FoundItems): boolean {
    try {
      found.addGuessed(this.items);
      return true;
    } catch (thrown) {
      reportUnreadable(read, this.place, thrown);
      return false;
    }
  }

  /** Whether its items are secrets, though it is not one itself and so has no `NAME_FILE` of its own. */
  get #holdsSecrets(): boolean {
    return !this.place.sensitive && !!this.items.soleVariable?.place.sensitive;
  }

  #warnOfFileName(read: Read, layers: readonly Layer[]): void {
    const { form } = this.items;
    const fate = form === "map" ? 'is taken as the key "FILE"' : "is not read";
    warnOfUnfollowedFile(
      read,
      this.place,
      layers,
      `${fate}: to read the whole ${form} from a file, write secret(${form}(…))`,
    );
  }

  /** The items of the default, or `undefined` if there is none to read. A default gives nothing to a group around it. */
  #readDefault(read: Read, finding: Finding): Entries | undefined {
    const whole = searchDefault(read, this);
    if (!whole || whole === FAILED) return undefined;
    fillFinding(finding, whole);
    const found = new FoundItems(this.keyReader(read, finding));
    if (!this.#addWhole(read, whole, found)) return undefined;
    const trial = fork(read, (side) => this.#readItems(side, found, finding));
    return commit(read, { ...trial, isSet: false });
  }

  /** A whole value as a layer with structure. Throws if it is a text that cannot be parsed. */
  protected toTree(read: Read, whole: Found): TreeLayer {
    const { raw, name, layer } = whole;
    if (layer.isTree && this.isStructured(raw, layer)) return layer;
    const uses = layer.isTree ? undefined : layer.uses?.(name);
    const isRepeated = !!uses && uses.length > 1;
    if (isRepeated) whole.raw = uses.join(" ");
    const isOneText = typeof raw !== "object" && !isRepeated;
    const parsed =
      typeof raw === "object"
        ? toParsed(raw, name, read.options.limits)
        : this.parseWhole(isRepeated ? uses : [String(raw)], read);
    return new DocumentLayer(parsed, {
      context: read,
      kind: "variable",
      where: () => layer.where?.() ?? name,
      holder: layer.holder ?? name,
      origin: () => layer.origin(name),
      // One text has been expanded as a whole already.
      isExpanded: (isOneText && this.place.expand) || layer.isExpanded?.(name),
    });
  }

  /** Whether quotes stand around a whole text. Double quotes around each item are ours, but around several likely not. */
  protected isQuotedWhole(text: string): boolean {
    return isInQuotes(text) && (text[0] === "'" || (/^"[^"]*"\s*$/.test(text) && this.looksDelimited(text)));
  }

  #hasKeptQuotes({ raw, layer }: Found): boolean {
    if (typeof raw !== "string" || (raw[0] !== "'" && raw[0] !== '"') || !keepsQuotes(layer)) return false;
    const isFromFlag = !layer.isTree && layer.uses;
    return !isFromFlag && this.isQuotedWhole(raw);
  }

  /** A test of whether the items of a whole value are secret for being parts of it. */
  protected secrecyOf(read: Read, whole: Found): () => boolean {
    return once(() => (this.valueType.isPlain ? isKept : isSuspect)(read, whole));
  }

  /** Adds the items of a whole value. Returns `false` after reporting a bad one. */
  #addWhole(read: Read, whole: Found, found: FoundItems): boolean {
    if (found.all.length) found.expectRepeats();
    try {
      if (!this.open(this.toTree(read, whole), this.secrecyOf(read, whole), found, read)) reject();
      const isText = typeof whole.raw === "string" && !isTyped(whole.layer);
      const doubt = this.#hasKeptQuotes(whole)
        ? KEPT_QUOTES
        : isText && this.doubtAboutSplit(whole.raw as string, found.all.length);
      if (doubt) warn(read, this.place, "invalid", doubt, whole);
      return true;
    } catch (thrown) {
      reportRejected(read, whole, this.#hasKeptQuotes(whole) ? KEPT_QUOTES : thrown);
      return false;
    }
  }

  /** The node of an item. */
  protected nodeFor(key: string | number, part: string): Node {
    return this.items.bind(key, part);
  }

  #readItems(read: Read, found: FoundItems, finding: Finding): Entries {
    const keys: (string | number)[] = [];
    const values: unknown[] = [];
    let position = 0;
    for (const item of this.arrange(found, read, finding)) {
      const key = this.keyInPath(item, position++, read);
      const node = item.otherParts ? this.items.bind(key, item.part, item.otherParts) : this.nodeFor(key, item.part);
      // Only an item with a name or a key can turn out to be absent, or to need other words.
      const isPlain = !item.isNamed && typeof key === "number";
      const trial = isPlain ? undefined : this.#tryItem(read, node, item, finding);
      const value = trial ? commit(read, trial) : node.read(read, item.layers);
      if (item.isInWhole || trial?.isSet || value === FAILED) {
        keys.push(key);
        values.push(value);
      }
    }
    return { keys, values };
  }

  #tryItem(read: Read, node: Node, item: Item, finding: Finding): Trial {
    const trial = fork(read, (side) => node.read(side, item.layers));
    if (item.isNamed) for (const { place } of node.place.siblings) read.otherNames.push(place.name);
    const { issues, warnings } = trial;
    if (item.isNamed) giveReason(issues, 0, () => firstSetAmong(trial.findings));
    if (item.isNamed || !(issues.length || warnings.length) || !isSuspect(read, finding)) return trial;
    // The keys of a secret are part of it, so the problems within one of its items are told as the collection's own.
    const own = { name: this.place.name, path: pathOf(this.place) };
    return {
      ...trial,
      issues: issues.map((issue) => amended(issue, own)),
      warnings: warnings.map((warning) => ({ ...warning, ...own })),
    };
  }

  /** Among secrets, `TOKENS_FILE` means a path to most programs. */
  #fitsInName(key: string): boolean {
    const { place, items } = this;
    return /^[\w.-]+$/.test(key) && !(this.#holdsSecrets && items.prefix + key === fileNameFor(place, place.name));
  }

  write(value: unknown, writer: Writer): void {
    const [{ keys, values }, empty] = this.disassemble(value);
    const asItems = (into: Writer): void => {
      for (const [at, key] of keys.entries()) {
        if (!into.isInTree && !this.#fitsInName(String(key))) refuseToWrite("a key cannot be part of a name");
        into.node(this.nodeFor(key, String(key)), values[at]);
      }
    };
    const asJson = (into: Writer): void => into.put(this.place, JSON.stringify(into.tree(this, value, "json")));
    if (writer.isInTree) writer.nest(this.place, empty, () => asItems(writer));
    else if (!this.name) asItems(writer);
    else writer.choose(this, value, keys.length ? [...this.delimitedForms(value), asItems, asJson] : [asJson]);
  }
}
