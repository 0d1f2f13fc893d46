import { type Scanned, syntaxError, syntaxWarning } from "./entry.ts";

/** Scans a text as `docker run --env-file` does: all that follows `=` is the value, and only a line feed ends a line. */
export function scanDockerDialect(into: Scanned): void {
  let line = 0;
  for (const { 0: typed, index: start } of into.text.matchAll(/[^\n]*\n?/g)) {
    line++;
    const content = typed.replace(/\r?\n?$/, "");
    const statement = content.trimStart();
    const hidesLines = /\r(?=[\w.-]+=)/.test(statement);
    if (hidesLines) syntaxWarning(into, undefined, "has a carriage return, which ends no line: save it with LF", line);
    if (!statement || statement[0] === "#") continue;

    const sign = statement.indexOf("=");
    const name = sign < 0 ? statement.trimEnd() : statement.slice(0, sign);
    if (!name || /\s/.test(name)) {
      const column = content.length - statement.length + 1;
      syntaxError(into, undefined, "expected NAME=value, with no space in the name", line, column);
      continue;
    }
    const value = sign < 0 ? "" : statement.slice(sign + 1);
    const end = start + content.length;
    const span = { line, start, valueStart: end - value.length, valueEnd: end, end };
    const list = sign < 0 ? into.inherited : into.entries;
    list.push({ name, value, template: undefined, escapes: "none", ...span });
  }
}
