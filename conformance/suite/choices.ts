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
