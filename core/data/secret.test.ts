import { deepStrictEqual, notDeepStrictEqual } from "node:assert";
import { inspect } from "node:util";
import { expect, test } from "vitest";
import { Secret } from "../index.ts";

const VALUES = [
  () => "a",
  () => "b",
  () => 1,
  () => 1n,
  () => new URL("pg://u:1@h"),
  () => new URL("pg://u:2@h"),
  () => Uint8Array.of(1),
  () => ({ a: new Secret("1") }),
  () => ({ a: new Secret("2") }),
];

test("secrets are equal to a test's assertions only if their values are", () => {
  for (const a of VALUES) {
    for (const b of VALUES) {
      const [first, second] = [{ pin: new Secret(a()) }, { pin: new Secret(b()) }];
      (a === b ? expect(first) : expect(first).not).toEqual(second);
      (a === b ? deepStrictEqual : notDeepStrictEqual)(first, second);
    }
  }
  expect(new Secret({ a: 1, b: 2 })).toEqual(new Secret({ b: 2, a: 1 }));
});

test("what tells secrets apart does not show them", () => {
  const options = { showHidden: true, customInspect: false, depth: null, getters: true };
  expect(inspect([new Secret("hush"), { ...new Secret("hush") }], options)).not.toContain("hush");
});
