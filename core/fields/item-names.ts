import { fail } from "../problems/error.ts";
import { claimedBy, type Template, type Variable } from "../schema/place.ts";
import { now, type Run } from "../schema/read.ts";
import type { Layer } from "../sources/layer.ts";
import { countWhile } from "../text/lines.ts";

/** How many items are taken from a source that cannot list its names, and so may answer for ever. */
const MAX_PROBED = 100_000;

// Keyed by a part of the run that its copies share.
const listings = new WeakMap<Run["asked"], Map<unknown, string[]>>();

/** The names in a layer that start with a prefix. Each layer is listed and sorted once in a read. */
export function namesUnder(run: Run, layer: Layer, prefix: string): string[] {
  const known = listings.get(run.asked) ?? new Map<unknown, string[]>();
  listings.set(run.asked, known);
  const sorted = known.get(layer.names) ?? [...now(layer.names?.() ?? [])].sort();
  known.set(layer.names, sorted);
  const from = countWhile(sorted, (name) => name < prefix);
  return sorted.slice(
    from,
    countWhile(sorted, (name) => name < prefix || name.startsWith(prefix)),
  );
}

/** What one of an item's variables adds to its name. A nested collection is followed by keys of its own. */
interface Ending {
  readonly ending: string;
  readonly nested?: Variable;
}

const knownEndings = new WeakMap<Template, readonly Ending[]>();

/** The endings of an item's variables. They are worked out once, as every name under a collection is held against them. */
export function endingsOf(item: Template): readonly Ending[] {
  const endings = knownEndings.get(item) ?? findEndings(item);
  knownEndings.set(item, endings);
  return endings;
}

function findEndings(item: Template): Ending[] {
  const stem = item.node.place.name;
  return item.variables.flatMap((variable) =>
    claimedBy(variable)
      .filter((name) => name.startsWith(stem))
      .map((name) => ({
        ending: name.slice(stem.length),
        nested: name === variable.place.name && variable.item ? variable : undefined,
      })),
  );
}

/** Whether the part of a name after a collection's own is a key, then the ending of one of the item's variables. */
export function isMember(collection: Variable, rest: string): boolean {
  const key = collection.keyOf?.(rest);
  const after = rest.slice(key?.length);
  const { separator } = collection.place;
  const fits = ({ ending, nested }: Ending): boolean =>
    after === ending ||
    (!!nested && after.startsWith(ending + separator) && isMember(nested, after.slice((ending + separator).length)));
  return key !== undefined && endingsOf(collection.item as Template).some(fits);
}

/** A test for the names under a collection that belong to its siblings or are its own `NAME_FILE`, if any could. */
export function rivalry(collection: Variable): ((name: string) => boolean) | undefined {
  const { name: own, separator, scope } = collection.place;
  const under = (name: string): boolean => name.startsWith(own + separator);
  const names = new Set(scope.variables.flatMap((variable) => claimedBy(variable)).filter(under));
  const inner = scope.variables.filter(({ item, place }) => item && under(place.name));
  const inInner = (name: string): boolean =>
    inner.some(
      ({ place }, at) =>
        name.startsWith(place.name + separator) &&
        inner[at]?.keyOf?.(name.slice(place.name.length + separator.length)) !== undefined,
    );
  return names.size ? (name) => names.has(name) || inInner(name) : undefined;
}

/** The indexes of a list in a layer that cannot list its names: from 0 and 1 up to the first gap. */
export function probeIndexes(
  layer: Layer,
  list: Variable,
  name: string = list.place.name,
  most: number = MAX_PROBED + 1,
): string[] {
  const endings = endingsOf(list.item as Template);
  const exists = (stem: string): boolean =>
    endings.some(
      ({ ending, nested }) =>
        (now(layer.get(stem + ending, true)) ?? "") !== "" ||
        (nested?.item?.node.place.key === "<n>" && probeIndexes(layer, nested, stem + ending, 1).length > 0),
    );
  const indexes: string[] = [];
  for (let index = 0; indexes.length < most; index++) {
    if (exists(name + list.place.separator + index)) indexes.push(String(index));
    else if (index > 0) break;
  }
  if (indexes.length > MAX_PROBED) fail("limit", name, `the source answers for more than ${MAX_PROBED} items`);
  return indexes;
}
