// XML has no lists: an element is either the only item, or a wrapper around items of one name.
import { isPlain } from "../data/objects.ts";
import { pathOf } from "../schema/place.ts";
import { fold } from "../text/case.ts";
import type { ItemNames } from "./item-names.ts";

/** The name of the children that an element wraps, unless the element is an item itself. */
export function wrappedName(element: unknown, items: ItemNames): string | undefined {
  if (!isPlain(element)) return undefined;
  const keys = Object.keys(element);
  const nested = keys.filter((key) => typeof element[key] === "object");
  if (items.soleVariable) return keys.length === 1 && (items.isScalar || nested.length) ? keys[0] : undefined;

  const depth = pathOf(items.template.place).length;
  const members = items.variables.map(({ place }) => fold(String(pathOf(place)[depth])));
  const isItem = keys.some((key) => members.includes(fold(key)));
  return nested.length === 1 && !isItem ? nested[0] : undefined;
}
