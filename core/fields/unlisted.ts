// Leaving a key out of the list is how an item is switched off. These are the cases in which that was likely not meant.
import { attempt } from "../problems/attempt.ts";
import { speller } from "../problems/spelling.ts";
import type { Finding, Read } from "../schema/node.ts";
import { type At, warn } from "../schema/report.ts";
import { isSuspect } from "../schema/secrecy.ts";
import { claimedBy } from "../schema/variable.ts";
import { type FlatLayer, GUESS, isTyped } from "../sources/layer.ts";
import type { KeyNames } from "./key-names.ts";
import { otherPartsOf, partOf } from "./key-parts.ts";
import { type Tier, Whole } from "./tiers.ts";

/** An item that a layer sets, and that was not read. */
interface Unread {
  /** Its key, unless that stands within a secret. */
  readonly key: string | undefined;
  /** The variable or the section that sets it. */
  readonly at: At;
}

function unreadInWhole(read: Read, whole: Whole, listed: readonly string[]): Unread[] {
  const { found, itemKeys } = whole;
  const known = new Set(listed.map((key) => whole.comparable(key)));
  const keys = isTyped(found.layer) ? [] : itemKeys.filter((key) => !known.has(whole.comparable(key)));
  const isSecret = keys.length > 0 && isSuspect(read, found);
  return keys.map((key) => ({ key: isSecret ? undefined : key, at: found }));
}

function unreadInVariables(read: Read, layer: FlatLayer, items: KeyNames, listed: readonly string[]): Unread[] {
  const { naming } = items.place;
  const known = new Set(listed.flatMap((key) => [partOf(key, naming), ...otherPartsOf(key, naming)]));
  return items.prefixes.flatMap((prefix) => {
    const keys = new Set(attempt(() => items.keysIn(read, layer, prefix, {})));
    return [...keys].flatMap((key) => {
      if (known.has(key)) return [];
      const names = items.bind(key, key).place.siblings.flatMap((variable) => claimedBy(variable));
      const name =
        names.find((each) => each.startsWith(prefix + key) && attempt(() => layer.get(each, GUESS))) ?? prefix + key;
      return { key, at: { layer, name } };
    });
  });
}

/** The items that some tiers set, and that none of the listed keys stands for. `findings` are those of the listed ones. */
export function unlistedIn(
  read: Read,
  tiers: readonly Tier[],
  items: KeyNames,
  listed: readonly string[],
  findings: readonly Finding[],
): Unread[] {
  const all = tiers.flatMap((tier) =>
    tier instanceof Whole ? unreadInWhole(read, tier, listed) : unreadInVariables(read, tier, items, listed),
  );
  // A name may look like an item's and be read all the same: as an alias, or under another name of the map.
  const taken = new Set(all.length ? findings.flatMap(({ variable }) => claimedBy(variable)) : []);
  return all.filter(({ at }) => !taken.has(at.name));
}

function warnOf(read: Read, items: KeyNames, { at }: Unread, reason: string): void {
  const subject = at.layer?.isTree || at.name === items.place.name ? "has an item that is" : "is";
  warn(read, items.place, "missing", `${subject} not read, as ${items.listedBy?.name} ${reason}`, at);
}

/** Where no source sets the list, an item that is set was more likely forgotten than switched off. */
export function warnOfForgotten(read: Read, items: KeyNames, [first]: readonly Unread[]): void {
  if (first) warnOf(read, items, first, `is unset: list ${first.key ?? "its key"} there`);
}

/** A listed key for which nothing is set may be an unlisted one with a slip, or several with spaces between them. */
export function warnOfMistyped(
  read: Read,
  items: KeyNames,
  unlisted: readonly Unread[],
  idle: readonly string[],
): void {
  const byKey = new Map(unlisted.flatMap((each) => (each.key === undefined ? [] : [[each.key, each]])));
  const nearest = speller([...byKey.keys()]);
  for (const key of idle) {
    const meant = nearest(key) ?? key.split(" ").flatMap((word) => nearest(word, 0) ?? [])[0];
    if (meant) warnOf(read, items, byKey.get(meant) as Unread, `lists "${key}" and not ${meant}: correct the list`);
  }
}
