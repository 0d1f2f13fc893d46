import { expect, test } from "vitest";
import { int, list, schema, string, unmarshal } from "../../core/index.ts";
import { systemEnvironment } from "./system.ts";

function variablesOf(held: Record<string, string>, more) {
  return { get: (name) => held[name], set() {}, unset() {}, names: () => Object.keys(held), ...more };
}

test("where names ignore case, as on Windows, items are found and nothing is unknown", () => {
  const held = { app_Port: "1", App_Hosts_0: "a" };
  const get = (name) => Object.entries(held).find(([key]) => key.toUpperCase() === name.toUpperCase())?.[1];
  const source = systemEnvironment(variablesOf(held, { get, caseless: true }));
  expect(
    unmarshal(schema({ port: int(), hosts: list(string()) }, { prefix: "APP" }), source, { unknown: "error" }),
  ).toEqual({ port: 1, hosts: ["a"] });
});

test("a probe never touches a name that would make Deno prompt", () => {
  const touched: string[] = [];
  const get = (name) => (touched.push(name) && name === "PIN" ? "$word" : undefined);
  const source = systemEnvironment(
    variablesOf({}, { get, permits: (name) => name === "PIN" || name === "L", names: () => touched.push("*") && [] }),
  );
  expect(() => unmarshal({ pin: string({ sensitive: true, expand: true }), l: list(int()) }, source)).toThrow(
    "missing",
  );
  expect(new Set(touched)).toEqual(new Set(["PIN", "L"]));
});
