// Between double quotes, a Windows path and JSON with unescaped quotes keep their backslashes.

import { attempt } from "../problems/attempt.ts";
import { TextBuilder } from "../text/builder.ts";
import { unescapeQuoted } from "./entry.ts";

/** A value that is not read by the rules of double quotes, and the offset of its closing quote. */
export interface Verbatim {
  readonly text: string;
  readonly close: number;
}

/** Whether some backslash in a text starts no escape. We write no such text, and a path is full of them. */
export function hasStrayBackslash(text: string): boolean {
  for (const [, next] of text.matchAll(/\\(.?)/gs)) if (!next || unescapeQuoted(next) === undefined) return true;
  return false;
}

/** Whether a backslash that is not escaped itself stands before one of some characters. */
export function hasEscapeOf(characters: string, text: string): boolean {
  for (let at = text.indexOf("\\"); at >= 0; at = text.indexOf("\\", at + 2)) {
    if (at + 1 < text.length && characters.includes(text.charAt(at + 1))) return true;
  }
  return false;
}

/** Whether the text between double quotes is surely a Windows path: `C:\x`, or `\\server\x` with a stray backslash. */
export function isWindowsPath(text: string): boolean {
  return /^[a-z]:\\(?!\\)/i.test(text) || (/^\\\\[\w.?$-]+\\(?!\\)/.test(text) && hasStrayBackslash(text));
}

/** Whether an escape between double quotes may have been meant as part of a path, as in `.\temp` and `\\nas\new`. */
export function mayBePath(text: string): boolean {
  if (!hasEscapeOf("nrt", text)) return false;
  return /^(\\\\[\w.$-]+|\.\.?|~|%\w+%)\\[nrt]\w/.test(text) || hasStrayBackslash(text);
}

/** Outside its strings, JSON holds only these, and here escaped spaces. Any other character ends the search early. */
const JSON_PUNCTUATION = /[\s\w.,:+\\[\]{}-]/;

/** Where a JSON string that opens at an offset closes, or -1 if it does not on its line. */
function endOfString(text: string, open: number): number {
  for (let at = open + 1; at < text.length && text[at] !== "\n"; at += text[at] === "\\" ? 2 : 1) {
    if (text[at] === '"') return at;
  }
  return -1;
}

/** JSON that a tool put in double quotes as it was, but for writing its line breaks as `\n`. */
function jsonAfter(text: string, open: number): Verbatim | undefined {
  const pieces = new TextBuilder();
  let depth = 0;
  let at = open + 1;
  for (; at < text.length && (depth > 0 || at === open + 1 || text[at] !== '"'); at++) {
    const character = text[at] as string;
    if (character === '"') {
      const close = endOfString(text, at);
      if (close < 0) return undefined;
      pieces.add(text.slice(at, close + 1));
      at = close;
    } else if (character === "\\") {
      at++;
      if (!"nrt".includes(text[at] ?? "?")) return undefined;
      pieces.add(unescapeQuoted(text[at] as string) as string);
    } else if (JSON_PUNCTUATION.test(character)) {
      if ("[{".includes(character)) depth++;
      if ("]}".includes(character)) depth--;
      if (character !== "\r") pieces.add(character);
    } else return undefined;
  }
  const json = String(pieces);
  const isJson = text[at] === '"' && json.includes('"') && attempt(() => JSON.parse(json));
  return isJson ? { text: json, close: at } : undefined;
}

/** The value whose double quote opens at an offset, if it is a Windows path or JSON with unescaped quotes. */
export function verbatimAfter(text: string, open: number, lineEnd: number): Verbatim | undefined {
  const first = text[open + 1];
  if (first === "{" || first === "[") return jsonAfter(text, open);
  if (first !== "\\" && text[open + 2] !== ":") return undefined;
  const [path = "", after] = text.slice(open + 1, lineEnd).split('"', 2);
  // In `"\\host\"x"` the quote is escaped, so a network path must be all there is.
  const isWhole = after !== undefined && (first !== "\\" || (/^\s*(#|$)/.test(after) && !path.includes("\\\\", 2)));
  const endsEscaped = first === "\\" && path.endsWith("\\") && !hasStrayBackslash(path.slice(0, -1));
  return isWhole && !endsEscaped && isWindowsPath(path) ? { text: path, close: open + 1 + path.length } : undefined;
}
