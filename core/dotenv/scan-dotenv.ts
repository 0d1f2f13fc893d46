import { replaceEach } from "../text/builder.ts";
import { MAYBE_TAIL_OF_BASE64, TAIL_OF_BASE64, tailOfBase64 } from "./base64-tail.ts";
import { type Escapes, type Scanned, syntaxError, syntaxWarning, unescapeQuoted, warnOfNamesAlone } from "./entry.ts";
import { endOfName } from "./names.ts";
import { DECLARATION, describeLine, invisibleIn, SHELL_OPTIONS } from "./other-syntax.ts";
import { verbatimAfter } from "./verbatim.ts";

const TAB = 9;
const LF = 10;
const CR = 13;
const SPACE = 32;
const DOUBLE_QUOTE = 34;
const HASH = 35;
const SINGLE_QUOTE = 39;
const COLON = 58;
const SEMICOLON = 59;
const EQUALS = 61;
const BACKSLASH = 92;
const BACKTICK = 96;

const isBlank = (code: number): boolean => code === SPACE || code === TAB;

/** Around names and before a comment, a space pasted from a page or the mark of an appended file is a blank too. */
function isPadding(code: number): boolean {
  return isBlank(code) || (code >= 0xa0 && /\s/.test(String.fromCharCode(code)));
}

/** How nearly every assignment starts: a plain name and its sign, with nothing around them. */
const PLAIN_START = /\w+=/y;

/** One pass over a text in the `.env` dialect. */
class Scanner {
  readonly into: Scanned;
  readonly text: string;
  line = 1;
  lineStart = 0;
  lineEnd = 0;
  // Where each of these next occurs. Remembering it keeps the searches linear.
  nextLf = -1;
  nextCr = -1;
  nextHash = -1;
  nextDollar = -1;
  nextBackslash = -1;

  constructor(into: Scanned) {
    this.into = into;
    this.text = into.text;
  }

  search(character: string, from: number): number {
    const at = this.text.indexOf(character, from);
    return at < 0 ? this.text.length : at;
  }

  skipPadding(from: number): number {
    let at = from;
    while (at < this.lineEnd && isPadding(this.text.charCodeAt(at))) at++;
    return at;
  }

  /** Where a sticky pattern's match ends, or else the offset that it was tried at. */
  skip(pattern: RegExp, from: number): number {
    pattern.lastIndex = from;
    return pattern.test(this.text) ? pattern.lastIndex : from;
  }

  error(name: string | undefined, message: string, at: number): void {
    syntaxError(this.into, name, message, this.line, at - this.lineStart + 1);
  }

  scan(): void {
    const { text } = this;
    while (this.lineStart < text.length) {
      const start = this.lineStart;
      if (this.nextLf < start) this.nextLf = this.search("\n", start);
      if (this.nextCr < start) this.nextCr = this.search("\r", start);
      this.lineEnd = Math.min(this.nextLf, this.nextCr);

      if (start < this.lineEnd && text.charCodeAt(start) !== HASH) {
        PLAIN_START.lastIndex = start;
        if (PLAIN_START.test(text)) this.value(text.slice(start, PLAIN_START.lastIndex - 1), PLAIN_START.lastIndex);
        else this.statement();
      }

      const { lineEnd } = this;
      const isPair = lineEnd >= this.nextCr && text.startsWith("\r\n", lineEnd);
      this.lineStart = lineEnd + (isPair ? 2 : 1);
      this.line++;
    }
  }

  statement(): void {
    const { text, lineEnd } = this;
    const start = this.skipPadding(this.lineStart);
    const first = text.charCodeAt(start);
    if (start === lineEnd || first === HASH || first === SEMICOLON || this.skip(SHELL_OPTIONS, start) > start) return;
    const from = this.skip(DECLARATION, start);
    const plainEnd = this.skip(/[\w.-]*/y, from);
    const to = text.charCodeAt(plainEnd) === EQUALS ? plainEnd : Math.max(plainEnd, endOfName(text, from));
    const at = this.skipPadding(to);
    const sign = text.charCodeAt(at);
    const isColon = sign === COLON && (at + 1 === lineEnd || isBlank(text.charCodeAt(at + 1)));
    if (to > from && (sign === EQUALS || isColon)) this.value(text.slice(from, to), at + 1);
    else if (!this.namesAlone(from, from > start)) this.complain(start, to);
  }

  /** Takes a line of one name, or of several after `export`. Exporting what is assigned above loses nothing. */
  namesAlone(from: number, isDeclared: boolean): boolean {
    const [words = ""] = this.text.slice(from, this.lineEnd).split(/\s#/, 1);
    const names = words.trim().split(/\s+/);
    if ((names.length > 1 && !isDeclared) || !names.every((name) => /^[a-z_][\w.-]*$/i.test(name))) return false;
    warnOfNamesAlone(this.into, isDeclared ? names : undefined, this.line);
    return true;
  }

  complain(start: number, afterName: number): void {
    const line = this.text.slice(start, this.lineEnd).trim();
    const known = describeLine(line);
    if (known) {
      this.error(undefined, known, start);
      return;
    }
    const invisible = invisibleIn(this.text.slice(start, Math.min(afterName + 1, this.lineEnd)));
    let fix = 'add "=", start a comment with #, or quote a value that spans lines';
    if (invisible) fix = `remove the invisible character ${invisible}`;
    else if (line.includes("=")) fix = 'a name holds only letters, digits, "_", ".", "-", ":" and "[]"';
    this.error(undefined, `expected NAME=value: ${fix}`, afterName);
  }

  value(name: string, afterSign: number): void {
    const { text, lineEnd } = this;
    let from = afterSign;
    while (from < lineEnd && isBlank(text.charCodeAt(from))) from++;
    const first = from < lineEnd ? text.charCodeAt(from) : LF;
    if (first === DOUBLE_QUOTE || first === SINGLE_QUOTE || first === BACKTICK) {
      this.quoted(name, from, first);
      return;
    }
    if (this.nextHash < from) this.nextHash = this.search("#", from);
    let to = this.nextHash < lineEnd ? this.endBeforeComment(from) : lineEnd;
    while (to > from && isBlank(text.charCodeAt(to - 1))) to--;
    const mayBePadding = to - afterSign < 2 && (to === from || first === EQUALS);
    if (mayBePadding && this.isTailOfBase64(name, text.slice(afterSign, lineEnd))) return;
    if (first === HASH && this.isComment(name, text.slice(from, to))) this.addEmpty(name, afterSign, from);
    else this.add(name, text.slice(from, to), undefined, "dollar", from, to);
  }

  /** Whether a line such as `Zg==` is skipped. One that is in doubt is kept, with a warning. */
  isTailOfBase64(name: string, rest: string): boolean {
    const { text, lineStart } = this;
    const isBare = text.startsWith(`${name}=`, this.skipPadding(lineStart));
    const tail = isBare ? tailOfBase64(text, lineStart, name, rest.trimEnd()) : undefined;
    if (tail) syntaxWarning(this.into, undefined, tail === "is" ? TAIL_OF_BASE64 : MAYBE_TAIL_OF_BASE64, this.line);
    if (tail === "is") this.into.base64Tails.push(this.line);
    return tail === "is";
  }

  /** Where an unquoted value ends that holds a `#`. Only one after a space starts a comment. */
  endBeforeComment(from: number): number {
    const { text, lineEnd } = this;
    while (this.nextHash < lineEnd && !isPadding(text.charCodeAt(this.nextHash - 1)))
      this.nextHash = this.search("#", this.nextHash + 1);
    if (this.nextHash >= lineEnd) return lineEnd;
    let to = this.nextHash;
    while (to > from && isPadding(text.charCodeAt(to - 1))) to--;
    return to;
  }

  /** Whether what starts with `#` right after the sign is a comment. One word, such as a colour, is a value. */
  isComment(name: string, value: string): boolean {
    if (value && !/[ \t]/.test(value)) return false;
    const advice = 'is empty, as "#" and words make a comment: quote the value, or put a space before "#"';
    if (value && !isBlank(value.charCodeAt(1))) syntaxWarning(this.into, name, advice, this.line);
    return true;
  }

  /** Adds an empty value before a comment. An edit puts its value by the sign, and spaced as the sign is. */
  addEmpty(name: string, afterSign: number, comment: number): void {
    const { text } = this;
    const isSpaced =
      comment - afterSign > 1 && (text[afterSign - 1] === ":" || isBlank(text.charCodeAt(afterSign - 2)));
    const at = isSpaced ? afterSign + 1 : afterSign;
    this.add(name, "", undefined, "dollar", at, at);
  }

  /** Adds an entry. `typed` is the text to expand, where that is not the value. */
  add(
    name: string,
    value: string,
    typed: string | undefined,
    escapes: Escapes,
    valueStart: number,
    valueEnd: number,
  ): void {
    if (this.nextDollar < valueStart) this.nextDollar = this.search("$", valueStart);
    const template = this.nextDollar < valueEnd && escapes !== "literal" ? (typed ?? value) : undefined;
    const { line, lineStart: start, lineEnd: end } = this;
    this.into.entries.push({ name, value, template, escapes, line, start, valueStart, valueEnd, end });
  }

  /** Where the line ends, if only blanks or a comment follow `from`. */
  cleanEnd(from: number): number | undefined {
    const { text } = this;
    if (from === this.lineEnd) return from;
    let at = from;
    while (at < text.length && isPadding(text.charCodeAt(at))) at++;
    const end = this.skip(/(?:#[^\r\n]*)?/y, at);
    return end === text.length || text.charCodeAt(end) === LF || text.charCodeAt(end) === CR ? end : undefined;
  }

  closingQuote(open: number, quote: number): number {
    const { text } = this;
    if (quote !== DOUBLE_QUOTE) return text.indexOf(quote === BACKTICK ? "`" : "'", open + 1);
    for (let at = text.indexOf('"', open + 1); at >= 0; at = text.indexOf('"', at + 1)) {
      let backslashes = 0;
      while (text.charCodeAt(at - backslashes - 1) === BACKSLASH) backslashes++;
      if (backslashes % 2 === 0) return at;
    }
    return -1;
  }

  quoted(name: string, open: number, quote: number): void {
    const { text } = this;
    const verbatim = quote === DOUBLE_QUOTE ? verbatimAfter(text, open, this.lineEnd) : undefined;
    const close = verbatim?.close ?? this.closingQuote(open, quote);
    const spansLines = close > this.lineEnd;
    // In `B="#fff"` the quote opens a value; it does not end an earlier one before a comment.
    const opensAnother = spansLines && text.startsWith("#", close + 1) && text.charCodeAt(close - 1) === EQUALS;
    const end = close < 0 || opensAnother ? undefined : this.cleanEnd(close + 1);
    if (end === undefined) {
      // A quote that only closes in the middle of a later line has most likely met another value's opening quote.
      if (close < 0 || spansLines)
        this.error(name, `has no closing quote: add ${text[open]} at the end of the value`, open);
      else
        this.error(name, "has text after its closing quote: put the whole value in another kind of quotes", close + 1);
      return;
    }

    let typed = text.slice(open + 1, close);
    if (spansLines) typed = replaceEach(typed, /\r\n?/g, () => "\n");
    if (this.nextBackslash < open) this.nextBackslash = this.search("\\", open);
    this.lineEnd = end;
    if (quote !== DOUBLE_QUOTE) this.add(name, typed, undefined, "literal", open, close + 1);
    else if (verbatim || this.nextBackslash > close)
      this.add(name, verbatim?.text ?? typed, undefined, "none", open, close + 1);
    else this.add(name, decodeEscapes(typed), typed, "quoted", open, close + 1);
    for (let at = spansLines ? typed.indexOf("\n") : -1; at >= 0; at = typed.indexOf("\n", at + 1)) this.line++;
  }
}

function decodeEscapes(typed: string): string {
  return replaceEach(typed, /\\(.)/gs, (pair, character = "") => unescapeQuoted(character) ?? pair);
}

/** Scans a text in the `.env` dialect. */
export function scanDotenvDialect(into: Scanned): void {
  new Scanner(into).scan();
}
