// Fields that take one of several names or forms.
import * as env from "envcodec";
import { equal, includes, problems, test, thrown, warningsOf } from "../harness.ts";

const { oneOf, unmarshal, marshal } = env;

const read = (a, text) => unmarshal({ a }, { A: text }).a;
const refusal = (a, text) => thrown(() => read(a, text)).message;

enum Priority {
  Low,
  High,
}
enum Level {
  Info = "info",
  Debug = "dbg",
}

test("oneOf gives the value that a name stands for, and writes the name", () => {
  const named = oneOf({ low: 1, unlimited: Number.POSITIVE_INFINITY }, { default: 1 });
  equal([read(named, "UNLIMITED"), read(named, "")], [Number.POSITIVE_INFINITY, 1]);
  equal(marshal({ a: named }, { a: Number.POSITIVE_INFINITY }), { A: "unlimited" });
  includes(refusal(named, "1"), "one of low, unlimited");
  equal(env.describe({ a: named })[0].default, "low");
  equal(read(oneOf({ low: 1 }, { default: "low" }), ""), 1);
  equal([read(oneOf({ 1: "a", 2: 2 }), "2"), read(oneOf([false, 0]), "FALSE")], [2, false]);
});

test("oneOf takes a TypeScript enum", () => {
  equal([read(oneOf(Priority), "low"), read(oneOf(Priority, { default: Priority.High }), "")], [0, 1]);
  includes(refusal(oneOf(Priority), "0"), "one of Low, High,");
  equal(
    ["debug", "dbg", ""].map((text) => read(oneOf(Level, { default: Level.Debug }), text)),
    ["dbg", "dbg", "dbg"],
  );
  equal(marshal({ a: oneOf(Level) }, { a: Level.Debug }), { A: "Debug" });
});

test("ip takes networks with cidr", () => {
  const network = env.ip({ cidr: true });
  for (const text of ["10.0.0.0/8", "0.0.0.0/0", "10.0.0.1", "fd00::/128"]) equal(read(network, text), text);
  for (const text of ["10.0.0.0/33", "10.0.0.0/", "10.0.0.0/08", "::/129", "10.0.0/8", "10.0.0.0/8/8"])
    equal(
      problems(() => read(network, text)),
      ["invalid A"],
      text,
    );
  includes(refusal(env.ip({ cidr: true, version: 4 }), "::/0"), "IPv4 address or network");
  includes(refusal(env.ip(), "10.0.0.0/8"), "address alone");
});

test("email takes a sender's name with displayName", () => {
  const sender = env.email({ displayName: true });
  for (const text of ["a@b.example", "Café Shop <a@b.example>", '"Shop, \\"Inc\\"" <a@b.example>', "<a@b.example>"])
    equal(
      warningsOf((onWarning) => equal(unmarshal({ a: sender }, { A: text }, { onWarning }).a, text)),
      [],
    );
  for (const text of [
    "Shop a@b.example",
    "Shop <a>",
    "Shop\nBcc: x <a@b.example>",
    '"Shop <a@b.example>',
    "a <b> <a@b.example>",
  ])
    equal(
      problems(() => read(sender, text)),
      ["invalid A"],
      text,
    );
  includes(env.explain({ a: sender }, { A: "Shop, Inc <a@b.example>" }).warnings[0].message, "double quotes");
});

const trust = (options?) => env.union([env.int({ min: 1 }), env.boolean(), env.list(env.ip({ cidr: true }))], options);

test("a union gives the first form that reads, in every layer", () => {
  const shape = { a: trust({ aliases: ["B"] }) };
  const cases = [
    [{ A: "1" }, 1],
    [{ B: "0" }, false],
    [{ A: "10.0.0.0/8, ::1" }, ["10.0.0.0/8", "::1"]],
    [[{ A_0: "::1" }, env.document({})], ["::1"]],
    [[{ A: "on" }, { A_0: "::1" }], true],
    [env.document({ a: ["::1"] }), ["::1"]],
    [env.document({ a: true }), true],
    [env.flags(["--a=::1", "--a=::2"]), ["::1", "::2"]],
  ];
  for (const [source, a] of cases) {
    equal(unmarshal(shape, source, { unknown: "error" }), { a });
    equal(unmarshal(shape, marshal(shape, { a })), { a });
  }
  equal(env.explain(shape, { B: "2" }).variables[0], {
    name: "A",
    path: ["a"],
    value: "2",
    origin: { label: "environment" },
    shadowed: [],
    via: "B",
  });
});

test("a union's error names every form", () => {
  const forms = "an integer (at least 1) or a boolean (true or false) or a list of IP address or network";
  equal(
    thrown(() => read(trust(), "maybe")).issues.map(({ message }) => message),
    [`expected ${forms}, got "maybe"`],
  );
  includes(refusal(trust(), undefined), `is missing: set it to ${forms}`);
  equal(
    problems(() => read(trust(), "::1,oops")),
    ["invalid A"],
  );
  includes(refusal(env.union([oneOf([false]), env.int()]), "x"), "expected false or an integer");
  includes(refusal(env.union([oneOf(["none"]), env.secret(env.int())]), "hush"), "got [redacted]");
  thrown(() => env.schema({ a: env.union([env.int(), { b: env.int() }]) }), env.SchemaError);
});

test("a union takes the options of any field, and a finished value keeps its type", () => {
  const count = (options) => env.union([env.boolean(), env.int()], options);
  equal(
    [count({ default: 1 }), count({ default: false }), count({ optional: true })].map((a) => read(a, undefined)),
    [1, false, undefined],
  );
  equal(unmarshal({ a: count() }, { A: "no" }, { force: { a: 0 } }), { a: 0 });
  includes(refusal(count({ validate: (a) => (a === 5 ? "is five" : undefined) }), "5"), "is five");
  const shape = { a: trust({ default: false }), b: env.union([oneOf({ never: 0 }), env.duration()], { default: 0 }) };
  equal(
    env.describe(shape).map((row) => row.default),
    ["false", "never"],
  );
  const { anyOf } = JSON.parse(env.usage(shape, { format: "json-schema" })).properties.a;
  for (const type of ["integer", "boolean", "array"])
    equal(
      anyOf.some((form) => form.type === type),
      true,
      type,
    );
});

test("a union writes a list that looks like an earlier form as JSON", () => {
  const shape = { a: env.union([env.boolean(), env.list(env.string())]) };
  equal(marshal(shape, { a: ["true"] }), { A: '["true"]' });
  equal(
    problems(() => marshal({ a: env.union([env.boolean(), env.int()]) }, { a: 1 })),
    ["invalid A"],
  );
});
