import { replaceEach } from "../text/builder.ts";
import { locator, type Position, withUnixLines } from "../text/lines.ts";
import { type Scanned, syntaxError, syntaxWarning } from "./entry.ts";
import { isComposeName } from "./names.ts";
import { describeLine } from "./other-syntax.ts";

const LETTER_ESCAPES: Readonly<Record<string, string>> = {
  a: "\x07",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
  $: "$$",
};

/** A value, and where it ends. If it expands, `$$` in it still stands for a dollar sign. */
interface Value {
  readonly text: string;
  readonly expands: boolean;
  readonly end: number;
}

function decodeDoubleQuoted(typed: string): string {
  return replaceEach(typed, /\\(?:([abfnrtv$"\\])|0([0-3][0-7]{2}))/g, (pair, letter?: string, octal = "") => {
    if (letter) return LETTER_ESCAPES[letter] ?? letter;
    return octal === "000" ? pair : String.fromCharCode(Number.parseInt(octal, 8));
  });
}

function quotedValue(text: string, open: number): Value | undefined {
  const quote = text[open];
  let close = open + 1;
  while (close < text.length && text[close] !== quote) close += text[close] === "\\" ? 2 : 1;
  if (close >= text.length) return undefined;
  const typed = text.slice(open + 1, close);
  if (quote === '"') return { text: decodeDoubleQuoted(typed), expands: true, end: close + 1 };
  return { text: replaceEach(typed, /\\./gs, (pair) => (pair === "\\'" ? "'" : pair)), expands: false, end: close + 1 };
}

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray {
  pattern.lastIndex = at;
  return pattern.exec(text) as RegExpExecArray;
}

function endOfLine(text: string, from: number): number {
  return from + matchAt(/[^\n]*/y, text, from)[0].length;
}

function unquotedValue(text: string, from: number): Value {
  const end = endOfLine(text, from);
  const [beforeComment = ""] = text.slice(from, end).split(" #", 1);
  return { text: beforeComment.trimEnd(), expands: true, end };
}

/** Compose's references, in the form in which a backslash protects any character. */
function toTemplate({ text, expands }: Value): string | undefined {
  if (!expands || !text.includes("$")) return undefined;
  return replaceEach(text, /\\|\$\$/g, (typed) => `\\${typed[0]}`);
}

/** Reads the statement that starts at an offset. Returns where it ends. */
function scanStatement(into: Scanned, text: string, start: number, { line, column }: Position): number {
  const [head, typedName = "", sign] = matchAt(/(?:export[ \t]+)?([^=:\n]*)([=:][ \t\v\f\r\x85\xa0]*)?/y, text, start);
  const name = typedName.trimEnd();
  const valueStart = start + head.length;
  if (!isComposeName(name)) {
    const end = endOfLine(text, start);
    const message = 'expected NAME=value: a name holds only letters, digits, "_", ".", "-" and "[]"';
    syntaxError(into, undefined, describeLine(text.slice(start, end)) ?? message, line, column);
    return end;
  }
  const isQuoted = text[valueStart] === '"' || text[valueStart] === "'";
  const value = isQuoted ? quotedValue(text, valueStart) : unquotedValue(text, valueStart);
  if (!value) {
    syntaxError(into, name, `has no closing quote: add ${text[valueStart]} at the end of the value`, line, column);
    // All the rest is within the quote. As statements, its lines would each be a name alone.
    return text.length;
  }
  if (!isQuoted && /^#\s/.test(value.text))
    syntaxWarning(into, name, 'has a comment in place of a value, which Compose takes as the value: write ""', line);
  const span = { line, start, valueStart, valueEnd: value.end, end: value.end };
  const plain = value.expands ? replaceEach(value.text, /\$\$/g, () => "$") : value.text;
  const list = sign ? into.entries : into.inherited;
  list.push({ name, value: plain, template: toTemplate(value), escapes: "any", ...span });
  return value.end;
}

/** Scans a text as Docker Compose 2 reads an `env_file`. */
export function scanComposeDialect(into: Scanned): void {
  const text = withUnixLines(into.text);
  const locate = locator(text);
  for (let at = 0; at < text.length; ) {
    const skipped = matchAt(/\s+|#[^\n]*|/y, text, at)[0].length;
    at = skipped ? at + skipped : scanStatement(into, text, at, locate(at));
  }
}
