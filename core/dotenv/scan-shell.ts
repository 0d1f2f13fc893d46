import { locator } from "../text/lines.ts";
import { NAME_ALONE, type Scanned, syntaxError, syntaxWarning } from "./entry.ts";

/** A word's text, and the same as a template in which a backslash protects any character. */
interface Word {
  value: string;
  template: string;
  end: number;
  problem?: string;
}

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

/** Decodes `$'…'`, in which a run of hexadecimal or octal escapes spells UTF-8 bytes. */
function decodeAnsiC(text: string): string {
  const byte = /\\(?:x([\da-fA-F]{1,2})|([0-7]{1,3}))/g;
  const escapes =
    /((?:\\x[\da-fA-F]{1,2}|\\[0-7]{1,3}){1,4096})|\\(?:u([\da-fA-F]{1,4})|U(000[\da-fA-F]{5}|0010[\da-fA-F]{4})|(.))/gs;
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  return text.replace(escapes, (typed, run?: string, short?: string, long?: string, character: string = "") => {
    if (run)
      return decoder.decode(
        Uint8Array.from(run.matchAll(byte), ([, hex, octal = ""]) => Number.parseInt(hex ?? octal, hex ? 16 : 8)),
      );
    if (!character) return String.fromCodePoint(Number.parseInt(short ?? long ?? "", 16));
    return ANSI_C[character] ?? (`\\'"?`.includes(character) ? character : typed);
  });
}

function readWord(text: string, from: number): Word {
  const word: Word = { value: "", template: "", end: from };
  // The first character is protected too, so that it cannot lengthen a `$NAME` before it.
  const literal = (part: string): void => {
    word.value += part;
    word.template += part.replace(/^.|[\\$]/gs, "\\$&");
  };
  const plain = /[^\s\\'"`$;&|<>(){}]+|./sy;
  const reference = /\$(\$|[a-z_]\w*|\{)/iy;
  let quoted = false;
  let braces = 0;
  let at = from;
  while (at < text.length) {
    const character = text[at] as string;
    const next = text[at + 1] ?? "";
    if (!quoted && !braces && " \t\r\n;".includes(character)) break;
    if (!quoted && !braces && "&|<>()".includes(character))
      return { ...word, end: at, problem: "holds a shell operator: quote the value" };
    reference.lastIndex = plain.lastIndex = at;
    const live = reference.exec(text)?.[0] ?? (braces && "{}".includes(character) ? character : undefined);
    if (live) {
      braces += live.endsWith("{") ? 1 : live === "}" ? -1 : 0;
      word.value += live;
      word.template += live;
      at += live.length;
      if (live === "${") {
        const head = /[\w.]*:?[-+?]?/y;
        head.lastIndex = at;
        const name = head.exec(text)?.[0] ?? "";
        word.value += name;
        word.template += name;
        at += name.length;
      }
    } else if (character === '"') {
      quoted = !quoted;
      at++;
    } else if (character === "\\") {
      const escapes = next && (!quoted || '$`"\\\n'.includes(next));
      if (next !== "\n") literal(escapes ? next : character);
      at += escapes ? 2 : 1;
    } else if (
      character === "`" ||
      (character === "$" && next === "(") ||
      (!quoted && (character === "'" || (character === "$" && next === "'")))
    ) {
      const open = character === "$" ? at + 1 : at;
      const close = closeOf(text, open, text[open] === "(" ? ")" : (text[open] as string), character !== "'");
      if (close < 0) return { ...word, end: text.length, problem: `has no match for its ${text[open]}: close it` };
      const inner = text.slice(open + 1, close);
      // A command is never run: it stays as typed.
      literal(text[open] !== "'" ? text.slice(at, close + 1) : character === "$" ? decodeAnsiC(inner) : inner);
      at = close + 1;
    } else {
      const part = plain.exec(text)?.[0] as string;
      literal(part);
      at += part.length;
    }
  }
  return { ...word, end: at, problem: quoted || braces ? `has no closing ${quoted ? '"' : "}"}: add it` : undefined };
}

/** Scans assignments in POSIX shell quoting. */
export function scanShellDialect(into: Scanned): void {
  // A carriage return in quotes is data, unless the whole file has Windows line endings.
  const text =
    /(?<!\r)\n/.test(into.text) || !into.text.includes("\n") ? into.text : into.text.replaceAll("\r\n", "\n");
  const locate = locator(text);
  const token = /[\s;]+|#[^\r\n]*|\\\n|export(?=[ \t])|([a-z_]\w*)(=|(?=[ \t]*(?:[\r\n;]|[ \t]#|$)))/iy;
  for (let at = 0; at < text.length; ) {
    token.lastIndex = at;
    const [typed, name, sign] = token.exec(text) ?? [];
    const start = at;
    at += typed?.length ?? 0;
    if (typed && !name) continue;
    const { line, column } = locate(start);
    const word = sign ? readWord(text, at) : undefined;
    if (name && word && !word.problem) {
      const { value, template, end } = word;
      into.entries.push({
        name,
        value,
        template: value.includes("$") ? template : undefined,
        escapes: "any",
        line,
        start,
        valueStart: at,
        valueEnd: end,
        end,
      });
      at = end;
    } else if (name && !word && /(^|[\r\n;]|export)[ \t]*$/.test(text.slice(Math.max(start - 40, 0), start))) {
      syntaxWarning(into, undefined, NAME_ALONE, line);
    } else {
      syntaxError(
        into,
        word && name,
        word?.problem ?? "expected NAME=value: quote a value that has spaces",
        line,
        column,
      );
      at = word?.end ?? at;
      while (at < text.length && !"\r\n".includes(text[at] as string)) at++;
    }
  }
}
