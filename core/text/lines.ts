import { replaceEach } from "./builder.ts";

/** A place in a text. Both are counted from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** Makes a function that gives the position of an offset. */
export function locator(text: string): (offset: number) => Position {
  const starts = [0];
  for (const { 0: ending, index } of text.matchAll(/\r\n?|\n/g)) starts.push(index + ending.length);
  return (offset) => {
    const line = countWhile(starts, (start) => start <= offset);
    return { line, column: offset - (starts[line - 1] ?? 0) + 1 };
  };
}

/** How many items of a sorted list pass a test that only its first items pass. */
export function countWhile<T>(sorted: readonly T[], test: (item: T) => boolean): number {
  let low = 0;
  for (let high = sorted.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (test(sorted[middle] as T)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A text with line feeds alone, if it was saved with other line endings throughout. Otherwise a carriage return may be data. */
export function withUnixLines(text: string): string {
  if (!text.includes("\n")) return replaceEach(text, /\r/g, () => "\n");
  return /(?<!\r)\n/.test(text) ? text : replaceEach(text, /\r\n/g, () => "\n");
}
