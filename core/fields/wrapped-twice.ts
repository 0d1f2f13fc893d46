/**
 * Whether reading a text has put around it what it had around it already, as in `https://https://x`.
 * No one can have meant that, so such a text was the finished value.
 */
export function isWrappedTwice(text: unknown, value: unknown): boolean {
  if (typeof text !== "string" || typeof value !== "string" || value === text) return false;
  return [value.indexOf(text), value.lastIndexOf(text)].some(
    (at) => at >= 0 && text.startsWith(value.slice(0, at)) && text.endsWith(value.slice(at + text.length)),
  );
}
