import { isPlain } from "../data/objects.ts";
import type { Path } from "../problems/issue.ts";
import type { Read } from "../schema/node.ts";
import { pathOf } from "../schema/place.ts";
import { warn } from "../schema/report.ts";
import { isTyped } from "../sources/layer.ts";

/** Whether a partial value spells out `undefined` somewhere along a path. */
function hasUndefinedOn(partial: unknown, [key, ...rest]: Path): boolean {
  if (key === undefined || !isPlain(partial) || !Object.hasOwn(partial, key)) return false;
  return partial[key] === undefined || hasUndefinedOn(partial[key], rest);
}

/** Tells of each variable that was read though `force` has `undefined` for it, which its field cannot be. */
export function tellOfUnforced(read: Read): void {
  const { force } = read.options;
  for (const finding of read.findings) {
    const { layer, variable } = finding;
    if (!layer || isTyped(layer) || variable.place.isInFile || !hasUndefinedOn(force, pathOf(variable.place))) continue;
    const message = "is read, though force has undefined for it: force a value, or make the field optional";
    warn(read, variable.place, "invalid", message, finding);
  }
}
