import { cascadeNames } from "./cascade.ts";

type Variables = Readonly<Record<string, unknown>>;

/** The files that Bun loads from the working directory. */
export function bunsFiles({ NODE_ENV }: Variables): string[] {
  return cascadeNames(NODE_ENV === "production" || NODE_ENV === "test" ? NODE_ENV : "development");
}

/** A value as Bun's own `.env` loader reads it: cut at any `#`, with few escapes, and expanded even in single quotes. */
function asBunReads(typed: string, variables: Variables): string {
  const quoted = /^["'`]/.test(typed);
  let text = quoted ? typed.slice(1, -1) : (typed.split("#", 1)[0] as string).trim();
  if (typed[0] === '"') text = text.replace(/\\./gs, (pair) => (pair === "\\n" ? "\n" : pair === "\\r" ? "\r" : pair));
  return text.replace(
    /\\\$|\$\{(\w+)(?::-([^${}]*))?\}|\$(\w+)/g,
    (_, braced?: string, fallback?: string, bare?: string) => {
      const name = braced ?? bare;
      if (name === undefined) return "$";
      return typeof variables[name] === "string" ? variables[name] : (fallback ?? "");
    },
  );
}

/** Whether a variable holds what Bun makes of a value as typed. */
export function holdsBunsReading(variables: Variables, name: string, typed: string): boolean {
  const held = variables[name];
  if (typeof held !== "string") return false;
  // It ends JSON at its first inner quote, and leaves a chain of forward references half expanded.
  if (typed.startsWith(`"${held}"`) || (typed.includes("${") && held.includes("${"))) return true;
  // Bun has rules of its own for `$$` and a lone `$`, so dollar signs are left out of the comparison.
  return held.replaceAll("$", "") === asBunReads(typed, variables).replaceAll("$", "");
}
