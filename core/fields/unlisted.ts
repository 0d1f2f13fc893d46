// Leaving a key out of the list is how an item is switched off. These are the cases in which that was likely not meant.
import { isPlain } from "../data/objects.ts";
import { attempt } from "../problems/attempt.ts";
import { speller } from "../problems/spelling.ts";
import type { Read } from "../schema/node.ts";
import { type At, warn } from "../schema/report.ts";
import { type FlatLayer, isTyped } from "../sources/layer.ts";
import type { KeyNames } from "./key-names.ts";
import { partOf } from "./key-parts.ts";
import { type Tier, Whole } from "./tiers.ts";

/** An item that a layer sets. */
interface Setting {
  readonly key: string;
  /** The variable or the section that sets it. */
  at(): At;
}

function settingsInWhole({ found, members }: Whole, items: KeyNames): Setting[] {
  if (isTyped(found.layer)) return [];
  return [...members].flatMap(([written, member]) => {
    // In a flat document, the key is a path to a member. It may also be that of a field beside the map.
    const path = partOf(written, items.place.naming);
    const key = isPlain(member) ? written : items.keyOf(path);
    return key === undefined || items.place.namesTaken.has(items.prefix + path) ? [] : { key, at: () => found };
  });
}

function settingsInVariables(read: Read, layer: FlatLayer, items: KeyNames): Setting[] {
  return items.prefixes.flatMap((prefix) => {
    function at(key: string): At {
      const names = items.bind(key, key).place.siblings.flatMap((variable) => variable.names);
      return { layer, name: names.find((name) => attempt(() => layer.get(name))) ?? prefix + key };
    }
    const keys = attempt(() => items.keysIn(read, layer, prefix, {})) ?? [];
    return keys.map((key) => ({ key, at: () => at(key) }));
  });
}

/** The items that some tiers set, and that none of the listed keys stands for. */
export function unlistedIn(read: Read, tiers: readonly Tier[], items: KeyNames, listed: readonly string[]): Setting[] {
  const folded = (key: string): string => partOf(key, "upper").replaceAll("_", "");
  const known = new Set(listed.map(folded));
  return tiers
    .flatMap((tier) => (tier instanceof Whole ? settingsInWhole(tier, items) : settingsInVariables(read, tier, items)))
    .filter(({ key }) => !known.has(folded(key)));
}

function warnOf(read: Read, items: KeyNames, setting: Setting, reason: string): void {
  const at = setting.at();
  const subject = at.layer?.isTree || at.name === items.place.name ? "has an item that is" : "is";
  warn(read, items.place, "missing", `${subject} not read, as ${items.listedBy?.name} ${reason}`, at);
}

/** Where no source sets the list, an item that is set was more likely forgotten than switched off. */
export function warnOfForgotten(read: Read, items: KeyNames, [first]: readonly Setting[]): void {
  if (first) warnOf(read, items, first, `is unset: list ${first.key} there`);
}

/** A listed key for which nothing is set may be an unlisted one with a slip, or several with spaces between them. */
export function warnOfMistyped(
  read: Read,
  items: KeyNames,
  unlisted: readonly Setting[],
  idle: readonly string[],
): void {
  const byKey = new Map(unlisted.map((setting) => [setting.key, setting]));
  const nearest = speller([...byKey.keys()]);
  for (const key of idle) {
    const meant = nearest(key) ?? key.split(" ").flatMap((word) => nearest(word, 0) ?? [])[0];
    if (meant) warnOf(read, items, byKey.get(meant) as Setting, `lists "${key}" and not ${meant}: correct the list`);
  }
}
