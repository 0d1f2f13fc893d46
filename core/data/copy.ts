import { isPlain } from "./objects.ts";

/** A copy of a value that shares no built-in container with it. An instance of the user's own class is kept. */
export function copy<T>(value: T): T {
  if (typeof value !== "object") return value;
  if (Array.isArray(value)) return value.map(copy) as T;
  if (isPlain(value)) return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, copy(member)])) as T;
  if (value instanceof Map) return new Map(copy([...value])) as T;
  if (value instanceof Set) return new Set(copy([...value])) as T;
  if (value instanceof Date) return new Date(value) as T;
  if (value instanceof URL) return new URL(value.href) as T;
  return value instanceof Uint8Array ? (Uint8Array.prototype.slice.call(value) as T) : value;
}
