import deno from "../deno.json" with { type: "json" };

/** The entry points for frameworks. Deno cannot publish them, as they import a peer, or this package by its name on npm. */
export const NPM_ONLY: Readonly<Record<string, string>> = {
  "./config": "./adapters/entries/config.ts",
  "./vite": "./adapters/entries/vite.ts",
  "./server": "./adapters/entries/server.ts",
  "./next": "./adapters/entries/next.ts",
  "./next/server": "./adapters/entries/next-server.ts",
  "./next/client": "./adapters/entries/next-client.ts",
  "./html": "./adapters/entries/html.ts",
  "./browser": "./adapters/entries/browser.ts",
  "./next/script": "./adapters/entries/next-script.ts",
};

/** The source of each entry point, by the name of its file in dist: `index`, `node`, and so on. */
export const ENTRY_POINTS: Record<string, string> = Object.fromEntries(
  Object.entries({ ...deno.exports, ...NPM_ONLY }).map(([key, source]) => [
    key.slice(2).replaceAll("/", "-") || "index",
    source.slice(2),
  ]),
);
