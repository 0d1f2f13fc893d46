// What the common loaders make of one line: dotenv, Node, Deno, Bun and Docker, and the expanders of the frameworks.
import type { Entry, Scanned } from "../../../core/dotenv/entry.ts";

/** The texts that a line's value may have been read as, before any expansion. */
export function unexpandedReadings({ text }: Scanned, { value, valueStart, valueEnd, end }: Entry): string[] {
  const rest = text.slice(valueStart, end).replace(/\r\n?/g, "\n");
  const [beforeHash = ""] = rest.split("#", 1);
  const readings = [value, rest, rest.trim(), beforeHash.trim()];
  const quote = rest.charAt(0);
  if (quote !== '"' && quote !== "'" && quote !== "`") return readings;
  // Node stops at the first quote, even if it is escaped. dotenv goes on to the last.
  const whole = text.slice(valueStart + 1, valueEnd - 1).replace(/\r\n?/g, "\n");
  for (const inner of [whole, whole.split(quote, 1)[0] as string]) {
    const withBreaks = inner.replaceAll("\\n", "\n");
    readings.push(inner);
    if (quote === '"') readings.push(withBreaks, withBreaks.replaceAll("\\r", "\r"));
  }
  return readings;
}

/** How each family of expanders finds a reference, with its name and its default. They all drop an unset one. */
export const REFERENCES: readonly RegExp[] = [
  // dotenv-expand up to 10, which Next.js and older Vite have, and Bun.
  /(?<!\\)\$\{?(\w+)(?::-([^}$\\]*))?\}?/g,
  // dotenv-expand 11, in Vite 5. It takes the end of `pa$word-p` for a default.
  /(?<!\\)\$\{?([\w.]+)(?::?-([^}]+))?\}?/g,
  // dotenv-expand from 12, and dotenvx.
  /(?<!\\)\$(?:\{([^{}:-]+)(?::?-([^{}]*))?\}|([a-z_]\w*))/gi,
  // Nuxt, whose names may hold colons or be empty.
  /(?<!\\)\$\{?([\w:]*)\}?/g,
  // Deno, whose bare names end at an underscore.
  /(?<!\\)\$(?:\{([^}]*)()\}|([a-z\d]*))/gi,
];

/** Expanders read their own output again, which is how they get at nested references. */
const PASSES = 4;

/** No variable is this long, so a reading that grows past it is given up. */
const LONGEST = 200_000;

/** A text as one family of expanders leaves it, after each of its passes. */
export function expandedBy(references: RegExp, text: string, lookup: (name: string) => string | undefined): string[] {
  const results = [text];
  let size = 0;
  function replacement(name: string, fallback: unknown): string {
    const value = size > LONGEST ? "" : lookup(name) || (typeof fallback === "string" ? fallback : "");
    size += value.length;
    return value;
  }
  for (let last = text; results.length <= PASSES && last.includes("$"); results.push(last))
    last = last.replace(references, (_, name, fallback, bare) => replacement(name ?? bare, fallback));
  return results.map((result) => result.replaceAll("\\$", "$"));
}
