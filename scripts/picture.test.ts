import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
// The picture needs a build, and this import puts the test among those that get one.
import "./install.ts";
import { PICTURE, picture } from "./picture.ts";

test("the README's picture shows what the command prints now; npx tsx scripts/picture.ts redraws it", () => {
  expect(readFileSync(PICTURE, "utf8")).toBe(picture());
});
