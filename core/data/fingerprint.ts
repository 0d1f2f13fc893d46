import { attempt } from "../problems/attempt.ts";
import { isPlain } from "./objects.ts";

/** Differs in each process, so that a fingerprint cannot be looked up or compared with another process's. */
let salt: number | undefined;

/** A stand-in that JSON can write, and that is the same for equal values. */
function comparable(value: unknown): unknown {
  const { reveal } = Object(value);
  if (typeof reveal === "function") return [reveal.call(value)];
  if (typeof value === "bigint") return `${value}n`;
  if (value instanceof Map || value instanceof Set) return [...value];
  if (!isPlain(value)) return value;
  return Object.entries(value)
    .filter(([, member]) => member !== undefined)
    .sort(([a], [b]) => (a < b ? -1 : 1));
}

/** Thirty-two bits of a value, mixed with as many secret ones. It tells values apart, and nothing about them. */
export function fingerprintOf(value: unknown): string {
  salt ??= Math.random() * 2 ** 32;
  // A secret within the value would be written as "[redacted]" before `comparable` saw it, so it looks at the holder.
  function replace(this: Record<string, unknown>, key: string, shown: unknown): unknown {
    return comparable(typeof Object(this[key]).reveal === "function" ? this[key] : shown);
  }
  const text = attempt(() => JSON.stringify(value, replace)) ?? "";
  let hash = salt | 0;
  for (let at = 0; at < text.length; at++) {
    hash = Math.imul(hash ^ text.charCodeAt(at), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return (hash >>> 0).toString(16);
}
