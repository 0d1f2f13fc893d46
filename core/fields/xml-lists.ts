// XML has no lists: an element is either the only item, or a wrapper around items of one name.

import { isPlain } from "../data/objects.ts";
import { pathOf } from "../schema/place.ts";
import { reject } from "../schema/refuse.ts";
import { fold } from "../text/case.ts";
import type { ItemNames } from "./item-names.ts";

/** The name of the children that an element wraps: `undefined` if it is an item itself, and "" if it wraps none. */
export function wrappedName(element: unknown, items: ItemNames): string | undefined {
  if (!isPlain(element)) return undefined;
  const depth = pathOf(items.template.place).length;
  const members = items.soleVariable ? [] : items.variables.map(({ place }) => fold(String(pathOf(place)[depth])));
  if (Object.keys(element).some((key) => members.includes(fold(key)))) return undefined;

  // An empty child, such as .NET's <clear/>, is no item.
  const keys = Object.keys(element).filter((key) => element[key] !== null);
  const nested = keys.filter((key) => typeof element[key] === "object");
  if (!keys.length) return "";
  if (items.soleVariable) return keys.length === 1 && (items.isScalar || nested.length) ? keys[0] : undefined;
  if (nested.length > 1) reject("it holds several kinds of element: keep one");
  return nested[0];
}
