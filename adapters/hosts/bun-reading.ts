// How Bun's own `.env` loader reads a value, by which its values are told from those that the program has set.
type Variables = Readonly<Record<string, unknown>>;

/** A value's text before expansion: cut at any `#` unless it is quoted, and with few escapes. */
function unquoted(typed: string): string {
  const quote = typed.charAt(0);
  if (!quote || !"\"'`".includes(quote)) return (typed.split("#", 1)[0] as string).trim();
  // It ends at the first quote that no backslash escapes, in any kind of quotes.
  const [inner = typed.slice(1, -1)] = new RegExp(`(?<=^.)(\\\\.|[^\\\\${quote}])*(?=${quote})`, "s").exec(typed) ?? [];
  const text = inner.replace(/\r\n?/g, "\n");
  return quote === '"' ? text.replace(/\\./gs, (pair) => ({ "\\n": "\n", "\\r": "\r" })[pair] ?? pair) : text;
}

/** The letters and digits of a text. Bun has rules of its own for stray `$`, `\` and braces, so only these are compared. */
function substance(text: string): string {
  return text.replace(/[$\\{}:\s-]/g, "");
}

/** Whether a text is some parts in order, with anything between them. */
function holdsInOrder(text: string, parts: readonly string[]): boolean {
  const [first = "", ...rest] = parts;
  const last = rest.pop();
  if (last === undefined) return text === first;
  let at = first.length;
  for (const part of rest) {
    const found = text.indexOf(part, at);
    if (found < 0) return false;
    at = found + part.length;
  }
  return text.startsWith(first) && text.endsWith(last) && at <= text.length - last.length;
}

/** Whether a variable holds what Bun makes of a value as it is typed. It expands references even in single quotes. */
export function isBunsReading(held: string, typed: string, variables: Variables): boolean {
  const text = unquoted(typed);
  if (!text.includes("$")) return held === text;
  const reference = /(?<!\\)\$\{?(\w*)(?::-([^}$\\]*))?\}?/g;
  const expanded = text.replace(reference, (_, name: string, fallback = "") => {
    const value = variables[name];
    return typeof value === "string" ? value : fallback;
  });
  if (substance(held) === substance(expanded)) return true;
  // It leaves forward references half expanded, and nests them in its own way. The text between references still shows.
  const isTangled = held.includes("$") || /\$\{[^}]*[$\\]|\$\{\w*[^\w}:]/.test(text);
  const between = text.split(/\\?\$\{.*\}|\\?\$\{?\w*/s).map(substance);
  return isTangled && holdsInOrder(substance(held), between);
}
