import deno from "../deno.json";

/** Entry points that import a peer, which Deno would have to find in order to publish them. */
export const NPM_ONLY: Readonly<Record<string, string>> = { "./next/script": "./adapters/frameworks/next/script.ts" };

/** The source of each entry point, by the name of its file in dist: `index`, `node`, and so on. */
export const ENTRY_POINTS: Record<string, string> = Object.fromEntries(
  Object.entries({ ...deno.exports, ...NPM_ONLY }).map(([key, source]) => [
    key.slice(2).replaceAll("/", "-") || "index",
    source.slice(2),
  ]),
);
