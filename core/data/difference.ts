import { attempt } from "../problems/attempt.ts";
import type { Path } from "../problems/issue.ts";
import { isPlain } from "./objects.ts";
import { isSecretValue } from "./secret.ts";

const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;

function isSameKind(a: object, b: object): boolean {
  const { toString: tagOf } = Object.prototype;
  return tagOf.call(a) === tagOf.call(b) && isPlain(a) === isPlain(b);
}

/** A class may keep its state out of reach, so instances are compared by what they let out. */
function outwardForm(instance: object): unknown {
  if (Symbol.iterator in instance) return [...(instance as Iterable<unknown>)];
  return attempt(() => (instance as Date).toJSON?.() ?? String(instance));
}

function ownValue(object: object, key: string): unknown {
  return Object.hasOwn(object, key) ? (object as Record<string, unknown>)[key] : undefined;
}

function differenceOfItems(a: readonly unknown[], b: readonly unknown[]): Path | undefined {
  const shared = Math.min(a.length, b.length);
  for (let at = 0; at < shared; at++) {
    const path = difference(a[at], b[at]);
    if (path) return [at, ...path];
  }
  return a.length === b.length ? undefined : [shared];
}

function differenceOfMembers(a: object, b: object): Path | undefined {
  const onlyInB = Object.keys(b).filter((key) => !Object.hasOwn(a, key));
  for (const key of [...Object.keys(a), ...onlyInB]) {
    const path = difference(ownValue(a, key), ownValue(b, key));
    if (path) return [key, ...path];
  }
  return undefined;
}

/** The path to the first place where two values differ. A key that is `undefined` equals one that is absent. */
export function difference(a: unknown, b: unknown): Path | undefined {
  if (a === b || Object.is(a, b)) return undefined;
  if (!isObject(a) || !isObject(b) || !isSameKind(a, b)) return [];
  if (isSecretValue(a) && isSecretValue(b)) return difference(a.reveal(), b.reveal());
  if (Array.isArray(a) && Array.isArray(b)) return differenceOfItems(a, b);
  if (!isPlain(a)) {
    if (difference(outwardForm(a), outwardForm(b))) return [];
    if (Symbol.iterator in a) return undefined;
  }
  return differenceOfMembers(a, b);
}
