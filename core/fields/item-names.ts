import { attempt } from "../problems/attempt.ts";
import { SchemaError } from "../problems/error.ts";
import type { Field } from "../schema/field.ts";
import type { Items, Node, Place, Read, Variable } from "../schema/node.ts";
import { apart, isWithin, nameIn, placeOf } from "../schema/place.ts";
import { claimedBy } from "../schema/variable.ts";
import { maskPasswords } from "../secrets/suspect.ts";
import type { NameTest } from "../sources/context.ts";
import { type FlatLayer, flatLayers, GUESS } from "../sources/layer.ts";
import { wrapFlat } from "../sources/wrap.ts";
import { type FilteredLayer, namesUnder } from "./listing.ts";

/** What one of an item's variables adds to the item's name. A list or map within it is followed by keys of its own. */
export interface Ending {
  readonly text: string;
  readonly nested: ItemNames | undefined;
}

/** How to look for the keys in a layer. */
interface Searching {
  /** An empty variable counts. Default: only if an item may be empty. */
  readonly keepEmpty?: boolean;
  /** The layer sets the whole value too. */
  readonly hasWhole?: boolean;
}

function startsWithAny(name: string, prefixes: readonly string[]): boolean {
  return prefixes.some((prefix) => name.startsWith(prefix));
}

/** Whether a layer cannot list its names, and so can only be guessed at. */
export function isUnlisted(layer: FlatLayer): boolean {
  return !layer.names || layer.kind === "restricted";
}

/** How the items of a list or map are named, as in `PEERS_0_HOST` and `COLORS_red`. */
export abstract class ItemNames implements Items {
  abstract readonly form: "list" | "map";
  readonly place: Place;
  /** What every item's name starts with. */
  readonly prefix: string;
  /** That, and then the same for each other name of the list or map. */
  readonly prefixes: readonly string[];
  readonly template: Node;
  /** The variables of an item, under their stand-in names. */
  readonly variables: readonly Variable[];
  /** The one variable that an item is read from, unless it has members. */
  readonly soleVariable: Variable | undefined;
  readonly hasAliases: boolean;
  readonly #field: Field<unknown>;
  #endings: readonly Ending[] | undefined;
  #siblingsTest: { readonly isTaken: NameTest | undefined } | undefined;

  constructor({ place, names }: Pick<Variable, "place" | "names">, field: Field<unknown>, standIn: string) {
    this.place = place;
    this.prefixes = names.map((name) => nameIn(place, name, ""));
    this.prefix = this.prefixes[0] as string;
    this.#field = field;
    this.template = this.bind(standIn, standIn);
    const { name, siblings, namesTaken } = this.template.place;
    const fixed = siblings.find((each) =>
      isWithin(each.place, (at) => at.siblings === siblings && at.options.variable),
    );
    if (fixed)
      throw new SchemaError(`each item of ${place.name} would read ${fixed.name}: give it a name, not a variable`);
    this.variables = siblings;
    this.soleVariable = siblings.length === 1 ? namesTaken.get(name) : undefined;
    this.hasAliases = siblings.some(
      ({ place: { options } }) => options.aliases?.length || options.deprecatedAliases?.length,
    );
  }

  /** The key of the item that a variable belongs to, given its name after the prefix. */
  abstract keyOf(rest: string): string | undefined;
  /** The keys that a layer sets after a prefix, when it cannot list its names. `hasWhole` says that it sets the whole value too. */
  abstract guessKeys(layer: FlatLayer, prefix: string, hasWhole: boolean): string[];

  /** Further keys that such layers set, which follow on from those that are known from any layer. */
  guessMore(_layers: readonly FlatLayer[], _known: readonly string[]): string[] {
    return [];
  }

  /** Throws for two variables of one layer that spell one key in two ways. */
  refuseTwins(reason: string): never {
    throw new Error(reason);
  }

  /** The node of one item. `key` goes into its path, and `part` or any of the `otherParts` into its names. */
  bind(key: string | number, part: string, otherParts: readonly string[] = []): Node {
    const { place, prefixes } = this;
    const { options, bind } = this.#field["~field"];
    const hasSpellings = prefixes.length > 1 || otherParts.length > 0;
    const spellings = hasSpellings
      ? prefixes.flatMap((prefix) => [part, ...otherParts].map((each) => prefix + each)).slice(1)
      : undefined;
    return bind(apart({ ...placeOf(place, options, this.prefix + part, place, key, spellings), isItem: true }));
  }

  /** Whether an item is one text. */
  get isScalar(): boolean {
    const sole = this.soleVariable;
    return !!sole && !sole.items && !sole.parts;
  }

  /** An item's type in words. */
  get type(): string {
    return this.soleVariable?.type ?? "object";
  }

  /** The endings of an item's variables. */
  get endings(): readonly Ending[] {
    const stem = this.template.place.name;
    this.#endings ??= this.variables.flatMap((variable) =>
      claimedBy(variable)
        .filter((name) => name.startsWith(stem))
        .map((name) => ({
          text: name.slice(stem.length),
          nested: name === variable.place.name ? (variable.items as ItemNames | undefined) : undefined,
        })),
    );
    return this.#endings;
  }

  /** Whether the empty string may be a value within an item. */
  allowsEmpty(read: Read): boolean {
    return this.variables.some(({ place }) => place.options.allowEmpty ?? read.options.allowEmpty);
  }

  owns(name: string): boolean {
    return this.prefixes.some((prefix) => name.startsWith(prefix) && this.namesMember(name.slice(prefix.length)));
  }

  /** Whether a name after the prefix is a key, then the ending of one of an item's variables. */
  namesMember(rest: string): boolean {
    const key = this.keyOf(rest);
    if (key === undefined) return false;
    const after = rest.slice(key.length);
    return this.endings.some(({ text, nested }) => {
      const start = text + this.place.separator;
      return after === text || (after.startsWith(start) && nested?.namesMember(after.slice(start.length)));
    });
  }

  /**
   * Splitting could part a credential from what gives it away, so a text or list that holds one is secret as a whole.
   * The members of objects keep their keys, and are judged by those.
   */
  isSecretText(raw: unknown): boolean {
    const text = Array.isArray(raw) ? attempt(() => JSON.stringify(raw)) : raw;
    if (typeof text !== "string") return false;
    const isScalarList = this.form === "list" && !!this.soleVariable;
    const holdsObjects = !isScalarList && /^\s*(\[\s*)?\{\s*"/.test(text);
    return !holdsObjects && maskPasswords(text) !== text;
  }

  /** A test for the names under the prefixes that siblings claim, if there are any. Our own `NAME_FILE` is one. */
  #findTaken(): NameTest | undefined {
    const { siblings, name: own } = this.place;
    const isUnder = (name: string): boolean => startsWithAny(name, this.prefixes);
    const taken = new Set<string>();
    for (const sibling of siblings) {
      for (const name of claimedBy(sibling)) if (isUnder(name)) taken.add(name);
    }
    if (!taken.size) return undefined;
    const inner = siblings.flatMap(({ items, name, names }) =>
      items && name !== own && names.some(isUnder) ? items : [],
    );
    return (name) => taken.has(name) || inner.some((items) => items.hasKeyFor(name));
  }

  hasKeyFor(name: string): boolean {
    return this.prefixes.some(
      (prefix) => name.startsWith(prefix) && this.keyOf(name.slice(prefix.length)) !== undefined,
    );
  }

  /** A layer without the siblings' names, and with only the first `count` prefixes. With `guesses`, every name is one. */
  filter(layer: FilteredLayer, guesses: boolean, count: number = this.prefixes.length): FilteredLayer {
    // Worked out at the first read, when every sibling has been declared.
    this.#siblingsTest ??= { isTaken: this.#findTaken() };
    const { isTaken } = this.#siblingsTest;
    const { prefixes } = this;
    if (!isTaken && !guesses && count === prefixes.length) return layer;
    const isPassedOver = (name: string): boolean => prefixes.findIndex((prefix) => name.startsWith(prefix)) >= count;
    const get = (name: string, isGuess?: boolean): unknown =>
      isTaken?.(name) || isPassedOver(name) ? undefined : layer.get(name, isGuess || guesses);
    return { ...wrapFlat(layer, { get }), original: layer.original ?? layer };
  }

  /** The keys that a layer's names hold after a prefix, one for each variable. */
  keysIn(read: Read, unfiltered: FlatLayer, prefix: string, { keepEmpty, hasWhole }: Searching): string[] {
    if (isUnlisted(unfiltered)) return this.guessKeys(this.filter(unfiltered, GUESS), prefix, !!hasWhole);
    const listed = namesUnder(read, unfiltered, prefix);
    const names = unfiltered.candidatesUnder ? [...listed, ...unfiltered.candidatesUnder(prefix)] : listed;
    if (!names.length) return [];
    const layer = this.filter(unfiltered, !GUESS);
    const keys: string[] = [];
    for (const name of names) {
      const key = this.keyOf(name.slice(prefix.length));
      if (key === undefined) continue;
      const raw = layer.get(name, GUESS) ?? undefined;
      if (raw !== undefined && (raw !== "" || (keepEmpty ?? this.allowsEmpty(read)))) keys.push(key);
    }
    return keys;
  }

  named(read: Read): Node[] {
    const keys = flatLayers(read.layers).flatMap((layer) =>
      this.prefixes.flatMap((prefix) => this.keysIn(read, layer, prefix, { keepEmpty: true })),
    );
    return [...new Set(keys)].map((key) => this.bind(key, key));
  }
}
