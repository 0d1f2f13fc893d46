/** This many pieces are joined at a time. */
const BATCH = 4096;

/** Puts a text together from pieces. With `+=`, an engine keeps some 30 bytes for each, and there may be millions. */
export class TextBuilder {
  readonly #pieces: string[] = [];
  #joined = "";

  add(piece: string): void {
    if (this.#pieces.push(piece) > BATCH) this.#joined += this.#pieces.splice(0).join("");
  }

  toString(): string {
    return this.#joined + this.#pieces.join("");
  }
}

/** `text.replace` for a global pattern that may match millions of times. An engine would first collect every match. */
export function replaceEach(text: string, pattern: RegExp, replacer: (...groups: string[]) => string): string {
  if (text.length < BATCH) return text.replace(pattern, replacer);
  const result = new TextBuilder();
  let copied = 0;
  for (const match of text.matchAll(pattern)) {
    result.add(text.slice(copied, match.index) + replacer(...match));
    copied = match.index + match[0].length;
  }
  return result + text.slice(copied);
}
