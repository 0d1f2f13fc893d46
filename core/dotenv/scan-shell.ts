import { replaceEach, TextBuilder } from "../text/builder.ts";
import { fromCodes } from "../text/encoding.ts";
import { locator, type Position, withUnixLines } from "../text/lines.ts";
import { decodeUtf8 } from "../text/utf8.ts";
import { type Scanned, syntaxError, syntaxWarning, warnOfNamesAlone } from "./entry.ts";
import { DECLARATION, describeLine, SHELL_OPTIONS } from "./other-syntax.ts";

/** `$NAME`, or `${` with the name and operator that follow it. */
const REFERENCE = /\$[a-z_]\w*|\$\{[\w.]*:?[-+?=]?/iy;
const LIVE_IN_BRACES = /\$[a-z_]\w*|\$\{[\w.]*:?[-+?=]?|[{}]/iy;

/** A run of text that means only itself. */
const PLAIN = /\$\$|[^\s\\'"`$;&|<>(){}]+|./sy;
const PLAIN_IN_QUOTES = /\$\$|[^\\'"`${}]+|./sy;

const ANSI_C: Readonly<Record<string, string>> = {
  n: "\n",
  r: "\r",
  t: "\t",
  a: "\x07",
  b: "\b",
  e: "\x1b",
  f: "\f",
  v: "\v",
};

/** Where the text that opens at `open` closes, given its brackets, or -1. */
function closeOf(text: string, open: number, closer: string, escapes: boolean): number {
  for (let at = open + 1, depth = 1; at < text.length; at++) {
    if (escapes && text[at] === "\\") at++;
    else if (text[at] === closer && !--depth) return at;
    else if (text[at] === text[open]) depth++;
  }
  return -1;
}

/** The text of a run of hexadecimal or octal escapes, which spell UTF-8 bytes. */
function decodeBytes(run: string): string {
  const escapes = run.matchAll(/\\(?:x([\da-fA-F]{1,2})|([0-7]{1,3}))/g);
  const bytes = Uint8Array.from(escapes, ([, hex, octal = ""]) =>
    hex ? Number.parseInt(hex, 16) : Number.parseInt(octal, 8),
  );
  return decodeUtf8(bytes) ?? fromCodes(bytes).replace(/[\x80-\xff]/g, "\ufffd");
}

/** Decodes `$'…'`. */
function decodeAnsiC(text: string): string {
  const escapes =
    /((?:\\x[\da-fA-F]{1,2}|\\[0-7]{1,3}){1,4096})|\\(?:u([\da-fA-F]{1,4})|U(000[\da-fA-F]{5}|0010[\da-fA-F]{4})|(.))/gs;
  return replaceEach(text, escapes, (typed, run?: string, short?: string, long?: string, character: string = "") => {
    if (run) return decodeBytes(run);
    if (!character) return String.fromCodePoint(Number.parseInt(short ?? long ?? "", 16));
    return ANSI_C[character] ?? (`\\'"?`.includes(character) ? character : typed);
  });
}

/** Reads one word of a shell: an assignment's value, up to a space outside quotes and braces. */
class WordReader {
  readonly value = new TextBuilder();
  /** The same, where a backslash protects any character and references are still to expand. */
  readonly template = new TextBuilder();
  at: number;
  problem: string | undefined;
  doubt: string | undefined;
  readonly #text: string;
  #isQuoted = false;
  #braces = 0;

  constructor(text: string, from: number) {
    this.#text = text;
    this.at = from;
    while (!this.problem && !this.#isAtEnd()) this.#readPart(from);
    if (this.#isQuoted || this.#braces) this.problem ??= `has no closing ${this.#isQuoted ? '"' : "}"}: add it`;
  }

  get #isOutside(): boolean {
    return !this.#isQuoted && !this.#braces;
  }

  #isAtEnd(): boolean {
    return this.at >= this.#text.length || (this.#isOutside && " \t\r\n;".includes(this.#text[this.at] as string));
  }

  #match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    return pattern.exec(this.#text)?.[0];
  }

  /** The first character is protected too, so that it cannot lengthen a `$NAME` before it. */
  #addLiteral(part: string, typedLength: number): void {
    this.value.add(part);
    this.template.add(replaceEach(part, /^.|[\\${}]/gs, (each) => `\\${each}`));
    this.at += typedLength;
  }

  #addLive(part: string): void {
    if (part.includes("{")) this.#braces++;
    if (part === "}") this.#braces--;
    this.value.add(part);
    this.template.add(part);
    this.at += part.length;
  }

  #readPart(start: number): void {
    const character = this.#text[this.at] as string;
    const live = this.#match(this.#braces ? LIVE_IN_BRACES : REFERENCE);
    const opener = this.#match(this.#isQuoted ? /`|\$\(/y : /`|\$\(|\$?'/y);
    if (this.#isOutside && "&|<>()".includes(character)) this.problem = "holds a shell operator: quote the value";
    else if (live) this.#addLive(live);
    else if (opener) this.#readEnclosed(opener);
    else if (character === "\\") this.#readEscape();
    else if (character === '"') {
      this.#isQuoted = !this.#isQuoted;
      this.at++;
    } else this.#readPlain(this.at === start);
  }

  #readPlain(isFirst: boolean): void {
    if (this.#match(/\$[\d$?!#@*]/y))
      this.doubt = "refers to a script's own arguments or state, which is kept as typed";
    const part = this.#match(this.#isQuoted ? PLAIN_IN_QUOTES : PLAIN) as string;
    const hasHome = !this.#isQuoted && ((isFirst && part[0] === "~") || part.includes(":~"));
    if (hasHome) this.doubt = 'has a "~", which is kept: write ${HOME}';
    this.#addLiteral(part, part.length);
  }

  #readEscape(): void {
    const next = this.#text[this.at + 1] ?? "";
    const special = this.#braces ? '$`"\\\n}' : '$`"\\\n';
    if (!next || (this.#isQuoted && !special.includes(next))) this.#addLiteral("\\", 1);
    else this.#addLiteral(next === "\n" ? "" : next, 2);
  }

  /** Reads what is in single quotes, in `$'…'`, or a command. */
  #readEnclosed(opener: string): void {
    const open = this.at + opener.length - 1;
    const bracket = opener.slice(-1);
    const close = closeOf(this.#text, open, bracket === "(" ? ")" : bracket, opener !== "'");
    if (close < 0) {
      this.problem = `has no match for its ${bracket}: close it`;
      this.at = this.#text.length;
      return;
    }
    const inner = this.#text.slice(open + 1, close);
    const typed = this.#text.slice(this.at, close + 1);
    if (bracket === "'") this.#addLiteral(opener === "'" ? inner : decodeAnsiC(inner), typed.length);
    else {
      this.doubt = "has a command, which is kept as typed: no command is run";
      this.#addLiteral(typed, typed.length);
    }
  }
}

/** What stands between assignments: spaces, comments, joined lines, and words that change nothing for us. */
function skipBetween(text: string, at: number): number {
  for (const pattern of [/[\s;]+|#[^\r\n]*|\\\n/y, DECLARATION, SHELL_OPTIONS]) {
    pattern.lastIndex = at;
    if (pattern.test(text)) return pattern.lastIndex;
  }
  return at;
}

/** A line of names alone, if one starts here: one name, or several after `export`. */
function namesAloneAt(text: string, at: number): { names: string[]; isExported: boolean; end: number } | undefined {
  const pattern = /[a-z_][\w \t]{0,999}(?=[\r\n;]|(?<=\s)#|$)/iy;
  pattern.lastIndex = at;
  const names = pattern.exec(text)?.[0].trim().split(/\s+/);
  const before = text.slice(Math.max(at - 40, 0), at);
  const isExported = /(export|readonly|-x)[ \t]+$/.test(before);
  const standsAlone = isExported || (names?.length === 1 && /(^|[\r\n;])[ \t]*$/.test(before));
  return names && standsAlone ? { names, isExported, end: pattern.lastIndex } : undefined;
}

function endOfLine(text: string, from: number): number {
  let at = from;
  while (at < text.length && !"\r\n".includes(text[at] as string)) at++;
  return at;
}

/** Reads what starts at an offset and is no filler. Returns where it ends. */
function scanStatement(into: Scanned, text: string, start: number, { line, column }: Position): number {
  const assignment = /([a-z_]\w*)=/iy;
  assignment.lastIndex = start;
  const [, name] = assignment.exec(text) ?? [];
  if (!name) {
    const alone = namesAloneAt(text, start);
    const end = alone?.end ?? endOfLine(text, start);
    if (alone) warnOfNamesAlone(into, alone.isExported ? alone.names : undefined, line);
    else {
      const message = describeLine(text.slice(start, end)) ?? "expected NAME=value: quote a value that has spaces";
      syntaxError(into, undefined, message, line, column);
    }
    return end;
  }
  const valueStart = assignment.lastIndex;
  const word = new WordReader(text, valueStart);
  const { at: end, problem, doubt } = word;
  if (problem) {
    syntaxError(into, name, problem, line, column);
    return endOfLine(text, end);
  }
  if (doubt) syntaxWarning(into, name, doubt, line);
  const value = String(word.value);
  const span = { line, start, valueStart, valueEnd: end, end };
  into.entries.push({
    name,
    value,
    template: value.includes("$") ? String(word.template) : undefined,
    escapes: "any",
    ...span,
  });
  return end;
}

/** Scans assignments in POSIX shell quoting. */
export function scanShellDialect(into: Scanned): void {
  // With no line feed at all, a carriage return outside quotes ends a line, and one within them is data.
  const text = into.text.includes("\n") ? withUnixLines(into.text) : into.text;
  const locate = locator(text);
  for (let at = 0; at < text.length; ) {
    const next = skipBetween(text, at);
    at = next > at ? next : scanStatement(into, text, at, locate(at));
  }
}
