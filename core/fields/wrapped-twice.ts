import { attempt } from "../problems/attempt.ts";

/**
 * Whether parsing a text has put around it what it had around it already, as in `https://https://x`, and would do so
 * again, as padding would not. Such a text was the finished value.
 */
export function isWrappedTwice(text: unknown, value: unknown, parse: (text: string) => unknown): boolean {
  if (typeof text !== "string" || typeof value !== "string" || value === text) return false;
  const isRepeatedAt = (at: number): boolean =>
    at >= 0 && text.startsWith(value.slice(0, at)) && text.endsWith(value.slice(at + text.length));
  return [value.indexOf(text), value.lastIndexOf(text)].some(isRepeatedAt) && attempt(() => parse(value)) !== value;
}
