import { SchemaError } from "../problems/error.ts";
import { reject } from "./scalar.ts";

/** One piece of a delimited text. */
interface Piece {
  readonly text: string;
  readonly quoted: boolean;
  /** The separator that ended it, or nothing at the end of the text. */
  readonly stop: string;
}

/** Reads a text piece by piece. A piece in double quotes may hold anything, with `""` for a quote. */
export class Splitter {
  readonly #text: string;
  #at = 0;
  /** Where each separator next occurs. Remembering it keeps the searches linear. */
  readonly #next = new Map<string, number>();

  constructor(text: string) {
    this.#text = text;
  }

  #find(stop: string): number {
    let at = this.#next.get(stop) ?? -1;
    if (at < this.#at) {
      at = this.#text.indexOf(stop, this.#at);
      if (at < 0) at = this.#text.length;
      this.#next.set(stop, at);
    }
    return at;
  }

  #until(stops: readonly string[]): [text: string, stop: string] {
    const stop = stops.reduce((first, each) => (this.#find(each) < this.#find(first) ? each : first));
    const end = this.#find(stop);
    const text = this.#text.slice(this.#at, end).trim();
    this.#at = end + stop.length;
    return [text, end < this.#text.length ? stop : ""];
  }

  /** The piece up to the first of `stops`, trimmed. */
  next(...stops: string[]): Piece {
    const start = this.#at;
    const [text, stop] = this.#until(stops);
    if (text[0] !== '"') return { text, quoted: false, stop };

    const open = this.#text.indexOf('"', start);
    let close = this.#text.indexOf('"', open + 1);
    while (close >= 0 && this.#text[close + 1] === '"') close = this.#text.indexOf('"', close + 2);
    if (close < 0) reject("an item has no closing quote");
    this.#at = close + 1;
    const [after, end] = this.#until(stops);
    if (after) reject('an item has text after its closing quote: write a quote within quotes as ""');
    return { text: this.#text.slice(open + 1, close).replaceAll('""', '"'), quoted: true, stop: end };
  }
}

/** An item in double quotes. */
export function quoteItem(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}

/** Joins items, quoting those that would not read back as they are. */
export function joinItems(texts: readonly string[], separator: string): string {
  const needsQuotes = (text: string, at: number): boolean =>
    /^$|^[\s"]|\s$/.test(text) || (at === 0 && text[0] === "[") || (text + separator).indexOf(separator) < text.length;
  return texts.map((text, at) => (needsQuotes(text, at) ? quoteItem(text) : text)).join(separator);
}

/** Checks a separator option. */
export function checkSeparator(separator: string): string {
  if (!separator || separator.includes('"'))
    throw new SchemaError("a separator must not be empty or hold a double quote");
  return separator;
}
