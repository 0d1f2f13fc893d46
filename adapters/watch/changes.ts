import { difference } from "../../core/data/difference.ts";
import { isPlain } from "../../core/data/objects.ts";

/** The paths at which two values differ, with their keys joined by dots. Only plain objects are looked into. */
export function changedPaths(before: unknown, after: unknown, path: readonly string[] = []): string[] {
  if (!isPlain(before) || !isPlain(after)) return difference(before, after) ? [path.join(".")] : [];
  const [old, now] = [new Map(Object.entries(before)), new Map(Object.entries(after))];
  const keys = new Set([...now.keys(), ...old.keys()]);
  return [...keys].flatMap((key) => changedPaths(old.get(key), now.get(key), [...path, key]));
}
