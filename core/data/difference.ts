import type { Path } from "../problems/issue.ts";
import { attempt } from "../sources/layer.ts";
import { isPlain } from "../sources/tree.ts";
import { isSecretValue } from "./secret.ts";

const tagOf = (value: object): string => Object.prototype.toString.call(value);

/** The path to the first place where two values differ. A key that is `undefined` equals one that is absent. */
export function difference(a: unknown, b: unknown): Path | undefined {
  if (a === b || Object.is(a, b)) return undefined;
  if (typeof a !== "object" || typeof b !== "object" || !a || !b || tagOf(a) !== tagOf(b) || isPlain(a) !== isPlain(b))
    return [];
  if (isSecretValue(a) && isSecretValue(b)) return difference(a.reveal(), b.reveal());
  if (Array.isArray(a) && Array.isArray(b)) {
    for (let at = 0; at < Math.max(a.length, b.length); at++) {
      const path = at < a.length && at < b.length ? difference(a[at], b[at]) : [];
      if (path) return [at, ...path];
    }
    return undefined;
  }
  if (!isPlain(a)) {
    // A class may keep its state out of reach, so compare what it lets out.
    const shown = (value: object): unknown =>
      Symbol.iterator in value
        ? [...(value as Iterable<unknown>)]
        : attempt(() => (value as Date).toJSON?.() ?? String(value));
    if (difference(shown(a), shown(b))) return [];
    if (Symbol.iterator in a) return undefined;
  }
  const own = (object: object, key: string): unknown =>
    Object.hasOwn(object, key) ? (object as Record<string, unknown>)[key] : undefined;
  for (const key of [...Object.keys(a), ...Object.keys(b).filter((each) => !Object.hasOwn(a, each))]) {
    const path = difference(own(a, key), own(b, key));
    if (path) return [key, ...path];
  }
  return undefined;
}
