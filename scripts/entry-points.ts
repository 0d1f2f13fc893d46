import deno from "../deno.json";

/** The source of each entry point, by the name of its file in dist: `index`, `node`, and so on. */
export const ENTRY_POINTS: Record<string, string> = Object.fromEntries(
  Object.entries(deno.exports).map(([key, source]) => [key.slice(2).replaceAll("/", "-") || "index", source.slice(2)]),
);
