import { runInThisContext } from "node:vm";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Secret } from "../../../core/index.ts";
import { toLiteral } from "./to-literal.ts";
import { toSafeJson, toWire } from "./to-wire.ts";
import { fromWire } from "./wire.ts";

const text = fc.oneof(
  fc.string({ unit: "binary" }),
  fc.constantFrom("__proto__", "constructor", "URL", "</script>", "<!--", "\u2028", "\ud800", "\0", "${a}`"),
);
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(text, fc.double(), fc.bigInt(), fc.date(), fc.uint8Array()),
    fc.constantFrom(true, false, null, undefined, -0, Number.NaN, /a<\/b/giu, new URL("https://u@a.example/?q=<#x")),
    fc.array(tie("value")),
    fc.array(tie("value")).map((items) => new Set(items)),
    fc.array(fc.tuple(text, tie("value"))).map((entries) => new Map(entries)),
    fc.array(fc.tuple(text, tie("value"))).map((entries) => Object.fromEntries(entries)),
  ),
}));

function refusals(given) {
  const all = [];
  toWire(given, (path, reason) => all.push(`${path.join(".")} ${reason}`));
  return all;
}

test("a value arrives unchanged, as JSON and as a literal, in text that cannot end a script", () => {
  const property = fc.property(value, (given) => {
    const wire = toWire(given, () => expect.unreachable());
    const json = toSafeJson(wire);
    const literal = toLiteral(wire);
    expect(json + literal).not.toMatch(/[<>&]|[^ -~]/);
    expect(fromWire(JSON.parse(json))).toEqual(given);
    expect(runInThisContext(`(${literal})`)).toEqual(given);
  });
  fc.assert(property, { seed: 12, numRuns: 500 });
});

test("a key named __proto__ stays a key", () => {
  const wire = toWire(JSON.parse('{ "__proto__": { "a": 1 } }'), () => expect.unreachable());
  for (const made of [fromWire(wire), runInThisContext(`(${toLiteral(wire)})`)])
    expect([Object.keys(made), made.a]).toEqual([["__proto__"], undefined]);
});

test("what is secret or no data is refused, each by its path", () => {
  const loop = [];
  loop.push(loop);
  const shared = { a: 1 };
  const given = {
    list: [shared, shared, new Secret("hush")],
    url: new URL("pg://app:hush@db"),
    call() {},
    locale: new Intl.Locale("en"),
    loop,
  };
  expect(refusals(given)).toEqual([
    expect.stringMatching(/^list\.2 holds a password or another secret/),
    expect.stringMatching(/^url holds a password/),
    expect.stringMatching(/^call holds a function/),
    expect.stringMatching(/^locale holds an instance of Locale/),
    expect.stringMatching(/^loop\.0 holds itself/),
  ]);
});
