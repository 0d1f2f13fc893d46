import { NAME_ALONE, type Scanned, syntaxError, syntaxWarning } from "./entry.ts";

/** Scans a text as `docker run --env-file` does: all that follows `=` is the value. */
export function scanDockerDialect(into: Scanned): void {
  let line = 0;
  for (const { 1: content = "", index: start } of into.text.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
    line++;
    const statement = content.trimStart();
    if (!statement || statement[0] === "#") continue;
    const sign = statement.indexOf("=");
    const name = sign < 0 ? statement.trimEnd() : statement.slice(0, sign);
    const end = start + content.length;
    if (!name || /\s/.test(name)) {
      syntaxError(
        into,
        undefined,
        "expected NAME=value, with no space in the name",
        line,
        content.length - statement.length + 1,
      );
    } else if (sign < 0) syntaxWarning(into, undefined, NAME_ALONE, line);
    else {
      const value = statement.slice(sign + 1);
      into.entries.push({
        name,
        value,
        template: undefined,
        escapes: "none",
        line,
        start,
        valueStart: end - value.length,
        valueEnd: end,
        end,
      });
    }
  }
}
