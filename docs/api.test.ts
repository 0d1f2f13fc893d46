import { readFileSync } from "node:fs";
import { expect, test } from "vitest";

/** Each export that the page lists, as its entry point and its name. */
function listed() {
  const sections = readFileSync("docs/api.md", "utf8").split(/^## /m).slice(2);
  const namesIn = (section) => [...section.matchAll(/^\| `(\w+)` /gm)].map(([, name]) => name);
  return sections.flatMap((section) => {
    const entries = section.split("\n", 1)[0].match(/envcodec[\w/]*/g) ?? [];
    const names = [...namesIn(section), ...(section.includes("exports the whole core") ? namesIn(sections[0]) : [])];
    const ownRows = [...section.matchAll(/^\| `(envcodec\/[\w/]+)` +\| `(\w+)` /gm)].map(
      ([, entry, name]) => `${entry} ${name}`,
    );
    return [...entries.flatMap((entry) => names.map((name) => `${entry} ${name}`)), ...ownRows];
  });
}

test("the page of exports lists each export of the API record once, and nothing else", () => {
  const record = readFileSync("scripts/api/exports.txt", "utf8").matchAll(/^== (.+)\nexports: (.+)$/gm);
  const recorded = [...record].flatMap(([, entry, names]) => names.split(", ").map((name) => `${entry} ${name}`));
  expect(listed().sort()).toEqual(recorded.sort());
});
