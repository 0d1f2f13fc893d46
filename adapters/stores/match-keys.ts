// Matches the keys of a store or folder with a schema's variables as a config file's keys are matched: by path,
// whatever their case and whatever stands between their words.
import type { Place, Plan, Variable } from "../../core/schema/node.ts";
import { claimedBy } from "../../core/schema/variable.ts";

/** A key of very many parts is not searched to its end. */
const LONGEST_HEAD = 200;

/** A key or a name without its case and its separators. */
function foldPath(path: string): string {
  return path.replace(/[-_.:/[\] ]/g, "").toLowerCase();
}

/** The keys that lead from `root` to a place. A store may give an inline group a level of its own, or not. */
function keysTo(place: Place, root: Place): string[] {
  const { parent, key, options } = place;
  if (!parent || (parent === root.parent && key === root.key)) return [""];
  const outer = keysTo(parent, root);
  return [...outer.map((start) => start + key), ...(options.inline ? outer : [])];
}

/** The variables that stand side by side, a schema's or an item's, by each folded path that leads to one. */
class Level {
  /** `undefined` where two variables have one path, so that it tells neither. */
  readonly #names = new Map<string, string | undefined>();
  readonly #collections = new Map<string, Variable>();

  /** `start` is what the folded paths begin with, in place of the root's name. */
  constructor(variables: readonly Variable[], root: Place, start: string) {
    const relative = (name: string): string =>
      name.startsWith(root.name) ? start + name.slice(root.name.length) : name;
    for (const variable of variables) {
      const paths = keysTo(variable.place, root).map((keys) => start + keys);
      // Another spelling folds to the same path as the name itself.
      const isSpelling = (name: string): boolean => !!variable.place.spellings?.some((each) => name.startsWith(each));
      for (const name of claimedBy(variable))
        if (name === variable.name || !isSpelling(name)) this.#add(relative(name), name);
      for (const path of paths) this.#add(path, variable.name);
      for (const head of variable.items ? [...paths, relative(variable.name)] : [])
        this.#collections.set(foldPath(head), variable);
    }
  }

  #add(path: string, name: string): void {
    const folded = foldPath(path);
    this.#names.set(folded, this.#names.has(folded) && this.#names.get(folded) !== name ? undefined : name);
  }

  /** Whether some variable's path goes on from this one. */
  continues(path: string): boolean {
    const folded = foldPath(path);
    const isWithin = (head: string): boolean => folded.startsWith(head);
    return (
      [...this.#names.keys()].some((each) => each.startsWith(folded)) || [...this.#collections.keys()].some(isWithin)
    );
  }

  /** The name of the variable that a path leads to, if it leads to one. */
  nameOf(path: string): string | undefined {
    const own = this.#names.get(foldPath(path));
    if (own !== undefined) return own;
    for (const { 0: separator, index } of path.slice(0, LONGEST_HEAD).matchAll(/__|[-_.:/[]/g)) {
      const collection = this.#collections.get(foldPath(path.slice(0, index)));
      // As in a config file, `limits_note` is no item of the map `limits`.
      const isStep = collection?.items?.form === "list" || !"-_".includes(separator);
      const name = collection && isStep ? itemName(collection, path.slice(index + separator.length)) : undefined;
      if (name !== undefined) return name;
    }
    return undefined;
  }
}

const itemLevels = /* @__PURE__ */ new WeakMap<Variable, Level>();

/** The name of the variable within an item that a path leads to. The path starts with the item's index or key. */
function itemName(collection: Variable, path: string): string | undefined {
  const { template, variables, form } = collection.items as NonNullable<Variable["items"]>;
  const level = itemLevels.get(collection) ?? new Level(variables, template.place, "");
  itemLevels.set(collection, level);
  const ends = [...Array.from(path.slice(0, LONGEST_HEAD).matchAll(/[-_.:/\]]/g), ({ index }) => index), path.length];
  for (const end of ends) {
    const key = path.slice(0, end);
    const name =
      key && (form === "map" ? !key.includes("/") : /^\d+$/.test(key)) ? level.nameOf(path.slice(end)) : undefined;
    const stem = template.place.name;
    if (name?.startsWith(stem)) return collection.name + collection.place.separator + key + name.slice(stem.length);
  }
  return undefined;
}

/** What a schema makes of the keys of one store. */
export interface KeyMatcher {
  /** Whether a variable of the schema has just this name. */
  reads(name: string): boolean;
  /** The name of the variable that a key leads to. */
  nameOf(key: string): string | undefined;
  /** Whether a key, such as a folder's name, is the start of one that leads to a variable. */
  continues(key: string): boolean;
}

/** A matcher for the keys of a store whose names all get `start` before them. */
export function keyMatcher({ variables, root }: Plan, start: string): KeyMatcher {
  const level = new Level(variables, root.place, root.place.name);
  const claimed = new Set(variables.flatMap((variable) => claimedBy(variable)));
  // A store that is given the schema's prefix may still hold whole names. Under any other, `port` is not the app's own.
  const starts = foldPath(start) === foldPath(root.place.name) ? [start, ""] : [start];
  return {
    reads: (name) => claimed.has(name) || variables.some(({ items }) => items?.owns(name)),
    nameOf: (key) => starts.map((each) => level.nameOf(each + key)).find((name) => name !== undefined),
    continues: (key) => level.continues(start + key),
  };
}
