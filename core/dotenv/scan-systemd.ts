import { replaceEach } from "../text/builder.ts";
import { locator, type Position, withUnixLines } from "../text/lines.ts";
import { type Scanned, syntaxError, syntaxWarning } from "./entry.ts";
import { isShellName } from "./names.ts";

/** Whether a text holds a Unicode noncharacter, for which systemd refuses a whole file. */
export function hasNoncharacter(text: string): boolean {
  return /[\ufdd0-\ufdef\ufffe\uffff]|[\ud83f\ud87f\ud8bf\ud8ff\ud93f\ud97f\ud9bf\ud9ff\uda3f\uda7f\udabf\udaff\udb3f\udb7f\udbbf\udbff][\udffe\udfff]/.test(
    text,
  );
}

const isBreak = (character: string | undefined): boolean => !character || character === "\n" || character === "\r";
const isBlank = (character: string | undefined): boolean => character === " " || character === "\t";

/** Reads a value: any parts in quotes, and then unquoted text, in which a quote is only itself. */
class ValueReader {
  value = "";
  at: number;
  unclosed: string | undefined;
  hasComment = false;
  readonly #text: string;

  constructor(text: string, from: number) {
    this.#text = text;
    this.at = from;
    while (!isBreak(text[this.at])) {
      const character = text[this.at] as string;
      if (isBlank(character)) this.at++;
      else if (character === '"' || character === "'") this.#readQuoted(character);
      else this.#readUnquoted();
    }
  }

  #readQuoted(quote: string): void {
    const text = this.#text;
    let close = this.at + 1;
    while (close < text.length && text[close] !== quote) close += quote === '"' && text[close] === "\\" ? 2 : 1;
    if (close >= text.length) this.unclosed = quote;
    const typed = text.slice(this.at + 1, close);
    this.value += quote === "'" ? typed : replaceEach(typed, /\\(?:(["\\`$])|\n)/g, (_, escaped = "") => escaped);
    this.at = close + 1;
  }

  #readUnquoted(): void {
    const text = this.#text;
    const from = this.at;
    let to = from;
    while (!isBreak(text[this.at])) {
      const character = text[this.at];
      this.at += character === "\\" ? 2 : 1;
      if (!isBlank(character)) to = this.at;
    }
    this.hasComment = /[ \t]#( |$)/.test(text.slice(from - 1, to));
    this.value += replaceEach(text.slice(from, to), /\\(?:[\r\n]|(.)|$)/gs, (_, escaped = "") => escaped);
  }
}

/** Reads the statement that starts at an offset. Returns where it ends. */
function scanStatement(into: Scanned, text: string, start: number, { line, column }: Position): number {
  let sign = start + 1;
  while (!isBreak(text[sign]) && text[sign] !== "=") sign++;
  if (text[sign] !== "=") {
    syntaxWarning(into, undefined, 'has a line with no "=", which systemd skips', line);
    return sign;
  }
  const name = text.slice(start, sign).trimEnd();
  const { value, at: end, unclosed, hasComment } = new ValueReader(text, sign + 1);
  const shown = isShellName(name) ? name : undefined;
  if (unclosed) syntaxError(into, shown, `has no closing quote: add ${unclosed} at the end of the value`, line, column);
  else if (hasNoncharacter(name + value))
    syntaxError(into, shown, "holds a Unicode noncharacter, for which systemd refuses the file", line, column);
  else if (!shown) {
    const fix = /^export\s/.test(name) ? 'remove "export"' : 'use letters, digits and "_", but no digit first';
    syntaxWarning(into, undefined, `has a name that systemd skips: ${fix}`, line);
  } else {
    if (hasComment) syntaxWarning(into, name, 'has a "#", which starts no comment after a value, and is kept', line);
    const span = { line, start, valueStart: sign + 1, valueEnd: end, end };
    into.entries.push({ name, value, template: undefined, escapes: "literal", ...span });
  }
  return end;
}

/** Scans a text as systemd reads an `EnvironmentFile`. Nothing in it is expanded. */
export function scanSystemdDialect(into: Scanned): void {
  const text = withUnixLines(into.text);
  const locate = locator(text);
  const filler = /[ \t\r\n]+|[#;][^\r\n]*|/y;
  for (let at = 0; at < text.length; ) {
    filler.lastIndex = at;
    const [skipped = ""] = filler.exec(text) ?? [];
    if (/^[#;].*[^\\]\\$/.test(skipped)) {
      const doubt = 'has a comment that ends in "\\", which hides the next line from systemd before 254: remove it';
      syntaxWarning(into, undefined, doubt, locate(at).line);
    }
    at = skipped ? at + skipped.length : scanStatement(into, text, at, locate(at));
  }
}
