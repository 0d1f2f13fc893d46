import { SchemaError } from "../problems/error.ts";
import { reject } from "../schema/refuse.ts";

/** One piece of a delimited text. */
interface Piece {
  readonly text: string;
  readonly isQuoted: boolean;
  /** The separator that ended it, or nothing at the end of the text. */
  readonly stop: string;
}

/** Reads a text piece by piece. A piece in double quotes may hold anything, with `""` for a quote. */
export class Splitter {
  /** Whether the last piece has been read. */
  isDone = false;
  readonly #text: string;
  #at = 0;
  /** Where the second separator next occurs. Remembering it keeps the searches linear. */
  #nextOther = -1;

  constructor(text: string) {
    this.#text = text;
  }

  #indexOf(separator: string): number {
    const at = this.#text.indexOf(separator, this.#at);
    return at < 0 ? this.#text.length : at;
  }

  /** The text up to whichever separator comes first, as it is written. */
  #until(separator: string, other: string | undefined): Piece {
    let end = this.#indexOf(separator);
    let stop = separator;
    if (other !== undefined) {
      if (this.#nextOther < this.#at) this.#nextOther = this.#indexOf(other);
      if (this.#nextOther < end) [end, stop] = [this.#nextOther, other];
    }
    const text = this.#text.slice(this.#at, end).trim();
    this.#at = end + stop.length;
    this.isDone = end === this.#text.length;
    return { text, isQuoted: false, stop: this.isDone ? "" : stop };
  }

  /** The piece up to a separator, or to the `other` one if that comes first. It is trimmed. */
  next(separator: string, other?: string): Piece {
    const start = this.#at;
    const piece = this.#until(separator, other);
    if (piece.text[0] !== '"') return piece;

    const open = this.#text.indexOf('"', start);
    let close = this.#text.indexOf('"', open + 1);
    while (close >= 0 && this.#text[close + 1] === '"') close = this.#text.indexOf('"', close + 2);
    if (close < 0) reject("an item has no closing quote");
    this.#at = close + 1;
    const after = this.#until(separator, other);
    if (after.text) reject('an item has text after its closing quote: write a quote within quotes as ""');
    return { text: this.#text.slice(open + 1, close).replaceAll('""', '"'), isQuoted: true, stop: after.stop };
  }
}

/** An item in double quotes. */
export function quoteItem(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}

/** Joins items, quoting those that would not read back as they are. */
export function joinItems(texts: readonly string[], separator: string): string {
  function needsQuotes(text: string, position: number): boolean {
    const looksLikeJson = position === 0 && text[0] === "[";
    // The end of a text and the start of the separator after it may spell the separator too.
    const wouldSplit = (text + separator).indexOf(separator) < text.length;
    return looksLikeJson || wouldSplit || /^$|^[\s"]|\s$/.test(text);
  }
  return texts.map((text, position) => (needsQuotes(text, position) ? quoteItem(text) : text)).join(separator);
}

/** Checks a separator option. */
export function checkSeparator(separator: string): string {
  if (!separator || separator.includes('"'))
    throw new SchemaError("a separator must not be empty or hold a double quote");
  return separator;
}

/** What else people put between items, by its name in a message. */
const OTHER_SEPARATORS: Readonly<Record<string, string>> = {
  ",": '","',
  ";": '";"',
  "|": '"|"',
  "\n": "line breaks",
  " ": "spaces",
};

/** A doubt about a text that has none of its `separator`, but that another would split into items. */
export function doubtAboutSeparator(
  text: string,
  separator: string,
  looksLikeItem: (piece: string) => boolean,
): string | undefined {
  if (text.includes(separator) || text.length > 10_000) return undefined;
  const other = Object.keys(OTHER_SEPARATORS).find((each) => {
    const pieces = text
      .split(each)
      .map((piece) => piece.trim())
      .filter(Boolean);
    // Words with spaces between them are more often one item, unless they are addresses.
    const fits = (piece: string): boolean => looksLikeItem(piece) && (each !== " " || /\w[.:]+\/*\w/.test(piece));
    return pieces.length > 1 && pieces.every(fits);
  });
  return (
    other &&
    `is read as one item, though it has ${OTHER_SEPARATORS[other]}: put "${separator}" between items, or give the field a separator`
  );
}
