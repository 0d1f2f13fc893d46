import { isPlain } from "../data/objects.ts";
import { attempt } from "../problems/attempt.ts";
import { isMissing } from "../problems/issue.ts";
import type { Field } from "../schema/field.ts";
import { searchDefault } from "../schema/find.ts";
import type { Finding, Found, Place, Read, Variable, Writer } from "../schema/node.ts";
import { createFinding, FAILED, fillFinding, isGiven } from "../schema/read.ts";
import { refuseToWrite, reject } from "../schema/refuse.ts";
import { report, reportRejected, warn } from "../schema/report.ts";
import { isKept } from "../schema/secrecy.ts";
import { commit, fork } from "../schema/trial.ts";
import { validated } from "../schema/validated.ts";
import { type FlatLayer, isTyped, type Layer, type TreeLayer } from "../sources/layer.ts";
import { tree } from "../sources/tree.ts";
import { fold } from "../text/case.ts";
import { Dictionary, type Settings } from "./dictionary.ts";
import { otherPartsOf, partOf } from "./key-parts.ts";
import { giveReason } from "./reasons.ts";

/** A whole value of the map: a document's section, JSON in its variable, or a typed value. */
interface Whole {
  readonly found: Found;
  readonly layer: TreeLayer;
  /** The keys of its items, by their parts. */
  readonly keys: ReadonlyMap<string, string>;
  /** The key under which it holds the list. A typed value has none, as its own keys are the list. */
  readonly listKey: string | undefined;
}

/** What may set the list or an item. */
type Tier = Whole | FlatLayer;

function isWhole(tier: Tier): tier is Whole {
  return "found" in tier;
}

/** A map whose keys another variable lists. Each item is read as a group is: from every layer, member by member. */
export class ListedMap extends Dictionary {
  readonly #list: Variable;

  constructor(place: Place, item: Field<unknown>, settings: Settings, list: Variable) {
    super(place, item, settings);
    this.#list = list;
    this.items.listedBy = list;
  }

  #partOf(key: string): string {
    return partOf(key, this.place.naming);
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
    const listed = read.issues.length ? FAILED : this.#list.read(read, this.#layersOfList(tiers));
    const ofList = read.findings.slice(start);
    // The findings of the items follow that of their map.
    read.findings.push(finding);
    if (listed === FAILED) return FAILED;

    const keys = listed as string[] | undefined;
    const parts = new Set(keys?.map((key) => this.#partOf(key)));
    if (ofList.every(({ layer }) => !layer || layer.kind === "default" || layer.kind === "base"))
      this.#warnOfUnlisted(read, tiers, parts, ofList[0] as Finding);
    if (!keys) return undefined;
    const at = { ...(ofList[0] as Finding), layer: ofList.find(({ layer }) => layer)?.layer } as Found;
    const mistake = this.#mistakeIn(keys, parts);
    if (mistake) return report(read, this.#list.place, "invalid", mistake, at);

    const entries = keys.map((key) => this.#readItem(read, tiers, key, parts, at));
    return read.issues.length ? FAILED : Object.fromEntries(entries);
  }

  /** The layers from the highest to the default, each flat one with its whole value below it. */
  #tiersOf(read: Read, finding: Finding): Tier[] {
    const tiers: Tier[] = [];
    for (const layer of finding.layers) {
      if (!layer.isTree) tiers.push(layer);
      const found = this.wholeIn(read, layer);
      if (typeof found !== "object") continue;
      if (finding.layer) finding.inputs = [...(finding.inputs ?? []), found];
      else fillFinding(finding, found);
      tiers.push(...this.#opened(read, found));
    }
    const fallback = searchDefault(read, this);
    return typeof fallback === "object" ? [...tiers, ...this.#opened(read, fallback)] : tiers;
  }

  /** A whole value, or nothing after reporting a bad one. */
  #opened(read: Read, found: Found): Whole[] {
    try {
      const layer = this.toTree(read, found);
      const raw = layer.get(this.name);
      if (!isPlain(raw)) reject();
      const all = Object.keys(raw).filter((key) => raw[key] !== undefined);
      const listKey = isTyped(found.layer) ? undefined : all.find((key) => this.#isKeyOfList(key));
      const keys = new Map(all.filter((key) => key !== listKey).map((key) => [this.#partOf(key), key]));
      if (keys.size + Number(listKey !== undefined) < all.length) reject("two of its keys have the same variables");
      return [{ found, layer, keys, listKey }];
    } catch (thrown) {
      reportRejected(read, found, thrown);
      return [];
    }
  }

  #isKeyOfList(key: string): boolean {
    return fold(key) === fold(this.#list.place.key as string);
  }

  #layersOfList(tiers: readonly Tier[]): Layer[] {
    return tiers.flatMap((tier): Layer | Layer[] => {
      if (!isWhole(tier)) return tier;
      const { found, layer, keys, listKey } = tier;
      if (isTyped(found.layer)) return tree([...keys.values()], found.layer as TreeLayer);
      return (listKey !== undefined && layer.item(listKey)) || [];
    });
  }

  /** What is wrong with the keys of a list. */
  #mistakeIn(keys: readonly string[], parts: ReadonlySet<string>): string | undefined {
    if (keys.some((key) => this.#isKeyOfList(key))) return "has its own name as a key: choose another";
    return parts.size < keys.length ? "has two keys that would read the same variables: remove one" : undefined;
  }

  #readItem(
    read: Read,
    tiers: readonly Tier[],
    written: string,
    parts: ReadonlySet<string>,
    at: Found,
  ): [string, unknown] {
    const hidesKey = isKept(read, at);
    const canonical = this.readKey(read, written, at, () => hidesKey);
    const key = this.keyInPath({ key: canonical, part: written }, 0, read);
    const part = this.#partOf(written);
    const otherParts = otherPartsOf(written, this.place.naming).filter((other) => !parts.has(other));
    const node = this.items.bind(key, part, otherParts);
    const layers = tiers.flatMap((tier): Layer | Layer[] => {
      if (!isWhole(tier)) return this.items.filter(tier, false);
      const own = tier.keys.get(part) ?? tier.keys.get(this.#partOf(canonical));
      return (own !== undefined && tier.layer.item(own, () => isKept(read, tier.found))) || [];
    });

    const firstIssue = read.issues.length;
    const value = node.read(read, layers);
    for (const { name } of node.place.siblings) read.otherNames.push(name);
    const source = isTyped(at.layer) ? ` by ${at.layer.kind}` : "";
    giveReason(read.issues, firstIssue, () => `${this.#list.name} lists ${hidesKey ? "its key" : written}${source}`);
    return [key, value];
  }

  /** Leaving a key out of the list is how an item is switched off. Where no source sets the list, it was more likely forgotten. */
  #warnOfUnlisted(read: Read, tiers: readonly Tier[], parts: ReadonlySet<string>, ofList: Finding): void {
    const { items, place } = this;
    const isUnlisted = (key: string): boolean => !parts.has(this.#partOf(key));
    const fate = `is not read, as ${ofList.name} is unset: list`;
    for (const tier of tiers) {
      if (isWhole(tier)) {
        if (isTyped(tier.found.layer) || ![...tier.keys.values()].some(isUnlisted)) continue;
        warn(read, place, "missing", `has an item that ${fate} its key there`, tier.found);
        return;
      }
      const key = attempt(() => items.keysIn(read, tier, items.prefix, {}))?.find(isUnlisted);
      if (key === undefined) continue;
      const names = items.bind(key, key).place.siblings.map(({ name }) => name);
      const name = names.find((each) => attempt(() => tier.get(each))) ?? items.prefix + key;
      warn(read, place, "missing", `${fate} ${key} there`, { name, layer: tier });
      return;
    }
  }

  override write(value: unknown, writer: Writer): void {
    const [{ keys, values }, empty] = this.disassemble(value);
    const listed = keys as string[];
    const mistake = this.#mistakeIn(listed, new Set(listed.map((key) => this.#partOf(key))));
    if (mistake) refuseToWrite(`it ${mistake}`);
    const asItems = (into: Writer): void => {
      into.node(this.#list, listed);
      for (const [at, key] of listed.entries()) into.node(this.items.bind(key, this.#partOf(key)), values[at]);
    };
    if (writer.isInTree) writer.nest(this.place, empty, () => asItems(writer));
    else writer.choose(this, value, [asItems]);
  }
}
