import { isMissing } from "../problems/issue.ts";
import type { Field } from "../schema/field.ts";
import { searchDefault } from "../schema/find.ts";
import type { Finding, Found, Node, Place, Read, Variable, Writer } from "../schema/node.ts";
import { createFinding, FAILED, fillFinding, isGiven } from "../schema/read.ts";
import { refuseToWrite } from "../schema/refuse.ts";
import { report, reportRejected } from "../schema/report.ts";
import { isKept } from "../schema/secrecy.ts";
import { commit, fork } from "../schema/trial.ts";
import { validated } from "../schema/validated.ts";
import { isTyped, type Layer } from "../sources/layer.ts";
import { REPEATED_KEY } from "../text/parsed.ts";
import { Dictionary, type Settings } from "./dictionary.ts";
import { clashAmong } from "./key-clashes.ts";
import { otherPartsOf, partOf } from "./key-parts.ts";
import { giveReason } from "./reasons.ts";
import { isKeyOfList, type Tier, Whole } from "./tiers.ts";
import { unlistedIn, warnOfForgotten, warnOfMistyped } from "./unlisted.ts";

/** The item of a key. */
interface Listed {
  /** The key as the list has it, and as the map's `key` field reads that. */
  readonly written: string;
  readonly canonical: string;
  readonly node: Node;
}

/** A map whose keys another variable lists. Each item is read as a group is: from every layer, member by member. */
export class ListedMap extends Dictionary {
  readonly #list: Variable;

  constructor(place: Place, item: Field<unknown>, settings: Settings, list: Variable) {
    super(place, item, settings);
    this.#list = list;
    this.items.listedBy = list;
  }

  override read(read: Read, layers: readonly Layer[]): unknown {
    const start = read.findings.length;
    const finding = createFinding(this, layers);
    const trial = fork(read, (side) => this.#readListed(side, finding));
    // A default sets nothing, as far as an optional group around the map is concerned.
    const isSet = !trial.issues.every(isMissing) || trial.findings.some(isGiven);
    const value = commit(read, { ...trial, isSet });
    if (value === FAILED) return FAILED;
    finding.value = value;
    return trial.deferred ? value : validated(read, this.place, value, start, finding);
  }

  #readListed(read: Read, finding: Finding): unknown {
    const tiers = this.#tiersOf(read, finding);
    const start = read.findings.length;
    const layers = tiers.flatMap((tier) => (tier instanceof Whole ? (tier.layerOfList() ?? []) : tier));
    const keys = read.issues.length ? FAILED : (this.#list.read(read, layers) as string[] | undefined | typeof FAILED);
    const ofList = read.findings.slice(start);
    // The findings of the items follow that of their map.
    read.findings.push(finding);
    if (!read.issues.every(isMissing)) return FAILED;

    const at = { ...(ofList[0] as Finding), layer: ofList.find(({ layer }) => layer)?.layer } as Found;
    const canonicalOf = (key: string): string => this.readKey(read, key, at, () => isKept(read, at));
    const items = Array.isArray(keys) ? this.#bind(keys, canonicalOf, read) : [];
    const mistake = this.#mistakeIn(items);
    if (mistake) return report(read, this.#list.place, "invalid", mistake, at);
    const trials = items.map((item) => fork(read, (side) => this.#readItem(side, tiers, item, at)));
    const entries = trials.map((trial) => commit(read, trial));

    const listed = items.flatMap(({ written, canonical }) => [written, canonical]);
    const idle = items.flatMap(({ written }, position) => (trials[position]?.findings.some(isGiven) ? [] : written));
    const isUnset = ofList.every(({ layer }) => !layer || layer.kind === "default" || layer.kind === "base");
    if (isUnset || idle.length) {
      const found = trials.flatMap(({ findings }) => findings);
      const unlisted = unlistedIn(read, tiers, this.items, listed, found);
      if (isUnset) warnOfForgotten(read, this.items, unlisted);
      else warnOfMistyped(read, this.items, unlisted, idle);
    }
    if (read.issues.length) return FAILED;
    return keys && Object.fromEntries(entries);
  }

  /** The layers from the highest to the default, each flat one with its whole value below it. */
  #tiersOf(read: Read, finding: Finding): Tier[] {
    const tiers: Tier[] = [];
    for (const layer of finding.layers) {
      if (!layer.isTree) tiers.push(layer);
      const found = this.wholeIn(read, layer);
      if (typeof found !== "object") continue;
      tiers.push(...this.#opened(read, found));
      // The keys of a flat document that only start like the map's may all be those of other fields.
      if (layer.isTree && layer.parsed?.isImplied) continue;
      if (finding.layer) finding.inputs = [...(finding.inputs ?? []), found];
      else fillFinding(finding, found);
    }
    const fallback = searchDefault(read, this);
    return typeof fallback === "object" ? [...tiers, ...this.#opened(read, fallback)] : tiers;
  }

  /** A whole value, or nothing after reporting a bad one. */
  #opened(read: Read, found: Found): Whole[] {
    try {
      return [new Whole(found, this.toTree(read, found), this.items)];
    } catch (thrown) {
      reportRejected(read, found, thrown);
      return [];
    }
  }

  /** Gives each key its item. Its variables may be named after the key as it is listed, or as it is in the result. */
  #bind(keys: readonly string[], canonicalOf: (key: string) => string, read?: Read): Listed[] {
    const { naming } = this.place;
    return keys.map((written) => {
      const canonical = canonicalOf(written);
      const [part, ...others] = new Set([
        partOf(written, naming),
        ...otherPartsOf(written, naming),
        partOf(canonical, naming),
      ]);
      const key = read ? this.keyInPath({ key: canonical, part: written }, 0, read) : written;
      return { written, canonical, node: this.items.bind(key, part as string, others) };
    });
  }

  /** What is wrong with the keys of a list. */
  #mistakeIn(items: readonly Listed[]): string | undefined {
    if (items.some(({ written }) => isKeyOfList(written, this.#list.place)))
      return "has its own name as a key: choose another";
    const isRepeated = new Set(items.map(({ canonical }) => canonical)).size < items.length;
    const nodes = items.map(({ node }) => node);
    return isRepeated ? `is not valid, as ${REPEATED_KEY}` : clashAmong(this.place, nodes);
  }

  #readItem(read: Read, tiers: readonly Tier[], { written, canonical, node }: Listed, at: Found): [string, unknown] {
    const layers = tiers.flatMap((tier) =>
      tier instanceof Whole
        ? (tier.layerOfItem(read, node.place, [written, canonical]) ?? [])
        : this.items.filter(tier, false),
    );
    const start = read.findings.length;
    const value = node.read(read, layers);
    for (const { name } of node.place.siblings) read.otherNames.push(name);
    for (const { name, layer } of read.findings.slice(start)) {
      const [prefix] = this.items.prefixes.filter((each) => name.startsWith(each)).sort((a, b) => b.length - a.length);
      if (layer && prefix) this.warnOfFormerName(read, { name, layer, prefix });
    }
    const source = isTyped(at.layer) ? ` by ${at.layer.kind}` : "";
    giveReason(read.issues, 0, () => `${this.#list.name} lists ${isKept(read, at) ? "its key" : written}${source}`);
    return [node.place.key as string, value];
  }

  override write(value: unknown, writer: Writer): void {
    const [{ keys, values }, empty] = this.disassemble(value);
    const items = this.#bind(keys as string[], (key) => key);
    const mistake = this.#mistakeIn(items);
    if (mistake) refuseToWrite(`it ${mistake}`);
    const asItems = (into: Writer): void => {
      into.node(this.#list, keys);
      for (const [at, { node }] of items.entries()) into.node(node, values[at]);
    };
    if (writer.isInTree) writer.nest(this.place, empty, () => asItems(writer));
    else writer.choose(this, value, [asItems]);
  }
}
