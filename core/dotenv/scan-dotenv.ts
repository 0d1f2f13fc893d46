import { attempt } from "../problems/attempt.ts";
import { type Escapes, NAME_ALONE, type Scanned, syntaxError, syntaxWarning, unescapeQuoted } from "./entry.ts";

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

const NAME = /[\w.-]*/y;

const isBlank = (code: number): boolean => code === SPACE || code === TAB;
/** Around names, a no-break space pasted from a page or the mark of an appended file is a blank too. */
const isPadding = (code: number): boolean => code === SPACE || code === TAB || code === 0xa0 || code === 0xfeff;
const startsName = (code: number): boolean => (code >= 65 && code <= 90) || code === 95 || (code >= 97 && code <= 122);

/** Whether the text between double quotes is a Windows path: a drive letter, then a single backslash. */
export function isWindowsPath(text: string): boolean {
  return /^[a-z]:\\(?!\\)/i.test(text);
}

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

  skipName(from: number): number {
    NAME.lastIndex = from;
    NAME.test(this.text);
    return NAME.lastIndex;
  }

  error(name: string | undefined, message: string, at: number): void {
    syntaxError(this.into, name, message, this.line, at - this.lineStart + 1);
  }

  scan(): void {
    const { text } = this;
    while (this.lineStart < text.length) {
      if (this.nextLf < this.lineStart) this.nextLf = this.search("\n", this.lineStart);
      if (this.nextCr < this.lineStart) this.nextCr = this.search("\r", this.lineStart);
      this.lineEnd = Math.min(this.nextLf, this.nextCr);
      this.statement();
      const { lineEnd } = this;
      const pair = lineEnd + 1 < text.length && text.charCodeAt(lineEnd) === CR && text.charCodeAt(lineEnd + 1) === LF;
      this.lineStart = lineEnd + (pair ? 2 : 1);
      this.line++;
    }
  }

  statement(): void {
    const { text, lineEnd } = this;
    let from = this.lineStart;
    // Nearly every line is a name and "=" with nothing around them.
    if (startsName(text.charCodeAt(from))) {
      const end = this.skipName(from);
      if (end < lineEnd && text.charCodeAt(end) === EQUALS) {
        this.value(text.slice(from, end), end + 1);
        return;
      }
    }
    from = this.skipPadding(from);
    if (from === lineEnd) return;
    const first = text.charCodeAt(from);
    if (first === HASH || first === SEMICOLON) return;
    let to = this.skipName(from);
    let at = this.skipPadding(to);
    if (to - from === 6 && at > to && at < lineEnd && this.skipName(at) > at && text.startsWith("export", from)) {
      from = at;
      to = this.skipName(from);
      at = this.skipPadding(to);
    }
    const sign = text.charCodeAt(at);
    const assigns = sign === EQUALS || (sign === COLON && (at + 1 === lineEnd || isBlank(text.charCodeAt(at + 1))));
    if (assigns && startsName(text.charCodeAt(from))) this.value(text.slice(from, to), at + 1);
    else this.complain(from, to, at);
  }

  complain(from: number, to: number, at: number): void {
    const { text, lineEnd } = this;
    const assignment = text.slice(from, lineEnd).includes("=");
    if (!startsName(text.charCodeAt(from))) {
      const fix = assignment
        ? "start the name with a letter or _"
        : "start a comment with #, or quote a value that spans lines";
      this.error(undefined, `expected NAME=value: ${fix}`, from);
    } else if (at === lineEnd || (at > to && text.charCodeAt(at) === HASH)) {
      syntaxWarning(this.into, undefined, NAME_ALONE, this.line);
    } else {
      const fix = assignment
        ? 'a name holds only letters, digits, "_", "." and "-"'
        : 'add "=", or start a comment with #';
      this.error(undefined, `expected NAME=value: ${fix}`, to);
    }
  }

  value(name: string, afterSign: number): void {
    const { text, lineEnd } = this;
    let from = afterSign;
    while (from < lineEnd && isBlank(text.charCodeAt(from))) from++;
    const first = from < lineEnd ? text.charCodeAt(from) : LF;
    if (first === DOUBLE_QUOTE || first === SINGLE_QUOTE || first === BACKTICK) {
      this.quoted(name, from);
      return;
    }

    if (this.nextHash < from) this.nextHash = this.search("#", from);
    while (this.nextHash < lineEnd && !isBlank(text.charCodeAt(this.nextHash - 1)))
      this.nextHash = this.search("#", this.nextHash + 1);
    let to = Math.min(this.nextHash, lineEnd);
    while (to > from && isBlank(text.charCodeAt(to - 1))) to--;
    let value = text.slice(from, to);
    if (first === HASH && /[ \t]/.test(value)) {
      const advice = 'is empty, as "#" and words make a comment: quote the value, or put a space before "#"';
      if (!isBlank(value.charCodeAt(1))) syntaxWarning(this.into, name, advice, this.line);
      value = "";
    } else if (first > 0x2017 && /^[\u2018\u201c\u201e].*[\u2019\u201d\u201c]$/.test(value)) {
      syntaxWarning(
        this.into,
        name,
        "is in curly quotes, which are kept as part of the value: use straight ones",
        this.line,
      );
    }
    if (!value && first === HASH) {
      // An edit puts its value by the sign rather than by the comment, and spaced as the sign is.
      const spaced = from - afterSign > 1 && (text[afterSign - 1] === ":" || isBlank(text.charCodeAt(afterSign - 2)));
      from = to = spaced ? afterSign + 1 : afterSign;
    }
    if (this.nextDollar < from) this.nextDollar = this.search("$", from);
    this.add(name, value, this.nextDollar < to ? value : undefined, "dollar", from, to);
  }

  add(
    name: string,
    value: string,
    template: string | undefined,
    escapes: Escapes,
    valueStart: number,
    valueEnd: number,
  ): void {
    const { line, lineStart: start, lineEnd: end } = this;
    this.into.entries.push({ name, value, template, escapes, line, start, valueStart, valueEnd, end });
  }

  /** Where the line ends, if only blanks or a comment follow `from`. */
  cleanEnd(from: number): number | undefined {
    const { text } = this;
    let at = from;
    while (at < text.length && isPadding(text.charCodeAt(at))) at++;
    const comment = at < text.length && text.charCodeAt(at) === HASH;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === LF || code === CR) break;
      if (!comment) return undefined;
    }
    return at;
  }

  /** The closing quote of a Windows path, or of JSON with unescaped quotes. Both keep their backslashes. */
  verbatimClose(open: number): number | undefined {
    const { text } = this;
    if (text.charCodeAt(open + 2) !== COLON && text[open + 1] !== "{" && text[open + 1] !== "[") return undefined;
    const rest = text.slice(open + 1, this.lineEnd);
    if (isWindowsPath(rest)) return rest.includes('"') ? open + 1 + rest.indexOf('"') : undefined;
    if (!/^[[{]/.test(rest)) return undefined;
    // The JSON ends where its brackets balance, outside its strings.
    let depth = 0;
    let inString = false;
    for (let at = 0; at < rest.length; at++) {
      const character = rest[at] as string;
      if (character === "\\") at++;
      else if (character === '"') inString = !inString;
      else if (!inString) depth += "[{".includes(character) ? 1 : "]}".includes(character) ? -1 : 0;
      if (depth) continue;
      const json = rest.slice(0, at + 1);
      return rest[at + 1] === '"' && json.includes('"') && attempt(() => JSON.parse(json)) ? open + at + 2 : undefined;
    }
    return undefined;
  }

  closingQuote(open: number): number {
    const { text } = this;
    const quote = text[open] as string;
    for (let at = text.indexOf(quote, open + 1); at >= 0; at = text.indexOf(quote, at + 1)) {
      let backslashes = 0;
      while (quote === '"' && text.charCodeAt(at - backslashes - 1) === BACKSLASH) backslashes++;
      if (backslashes % 2 === 0) return at;
    }
    return -1;
  }

  quoted(name: string, open: number): void {
    const { text } = this;
    const double = text.charCodeAt(open) === DOUBLE_QUOTE;
    const verbatim = double ? this.verbatimClose(open) : undefined;
    const close = verbatim ?? this.closingQuote(open);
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

    let raw = text.slice(open + 1, close);
    if (spansLines) raw = raw.replace(/\r\n?/g, "\n");
    const escaped = double && verbatim === undefined && raw.includes("\\");
    const value = escaped ? raw.replace(/\\(.)/gs, (typed, character) => unescapeQuoted(character) ?? typed) : raw;
    this.lineEnd = end;
    this.add(name, value, double && raw.includes("$") ? raw : undefined, escaped ? "quoted" : "none", open, close + 1);
    if (spansLines) this.line += raw.split("\n").length - 1;
  }
}

/** Scans a text in the `.env` dialect. */
export function scanDotenvDialect(into: Scanned): void {
  new Scanner(into).scan();
}
