// A key may hold the separator, so `a` with a member `adminUrl` and `a-admin` with a member `url` read one variable.
import type { Node, Place, Variable } from "../schema/node.ts";
import { claimedBy } from "../schema/variable.ts";

/** The names that an item reads under its key. An alias of one of its members is the same for every item, on purpose. */
function namesOf({ place }: Node): string[] {
  const starts = [place.name, ...(place.spellings ?? [])];
  const isOwn = (name: string): boolean =>
    starts.some((start) => name.startsWith(start) && !/[a-z\d]/i.test(name.charAt(start.length)));
  return [...new Set(place.siblings.flatMap((variable) => claimedBy(variable)).filter(isOwn))];
}

/** Whether a list or map within another item would take a name for one of its own items. */
function isTakenWithin(collections: ReadonlyMap<string, Variable>, { place }: Node, name: string): boolean {
  for (let end = name.indexOf(place.separator); end >= 0; end = name.indexOf(place.separator, end + 1)) {
    const holder = collections.get(name.slice(0, end));
    if (!holder || holder.place.siblings === place.siblings) continue;
    // The names within another list or map would all start like the keys of a map.
    if (holder.items?.owns(name) || (holder.items?.form === "map" && collections.has(name))) return true;
  }
  return false;
}

/** What is wrong if one variable would be read by two items of the map at a place, or by an item and another field. */
export function clashAmong(map: Place, items: readonly Node[]): string | undefined {
  const variables = items.flatMap(({ place }) => place.siblings);
  const collections = new Map(variables.filter((each) => each.items).map((each) => [each.name, each]));
  const taken = new Set<string>();
  for (const item of items) {
    for (const name of namesOf(item)) {
      if (map.namesTaken.has(name))
        return `has a key that would read ${name}, which is another field's: rename the key`;
      if (taken.has(name) || isTakenWithin(collections, item, name))
        return `has two keys that would both read ${name}: rename or remove one`;
      taken.add(name);
    }
  }
  return undefined;
}
