// A default, `base` and `force` hold values. Whatever field they meet, they come back as they were given.
import * as env from "envcodec";
import { z } from "zod";
import { equal, includes, test, thrown, warningsOf } from "../harness.ts";

const { string, int, boolean, list, map, oneOf, custom, transform, union, group, variant, secret, unmarshal, marshal } =
  env;
const read = (x, source = {}, options?) => unmarshal({ x }, source, options).x;
const said = (shape, source, options) =>
  warningsOf((onWarning) => unmarshal(shape, source, { ...options, onWarning })).map(
    ({ name, message }) => `${name} ${message}`,
  );

/** A value comes back from `base`, from `force`, and from the default of each thing that can hold it. */
function comesBack(field, value) {
  equal(read(field, {}, { base: { x: value } }), value, "base");
  equal(read(field, { X: "?" }, { force: { x: value } }), value, "force");
  equal(read(list(field, { default: [value] })), [value], "a list's default");
  equal(read(map(field, { default: { k: value } })), { k: value }, "a map's default");
  const chosen = { kind: "a", member: value };
  equal(read(env.variant("kind", { a: { member: field } }, { default: chosen })), chosen, "a variant's default");
}

test("a choice whose value is another choice's name stays that value", () => {
  const swapped = { a: "b", b: "a" };
  comesBack(oneOf(swapped), "a");
  equal(read(oneOf(swapped, { default: "a" })), "a");
  equal(read(oneOf(swapped), { X: "a" }), "b");
  equal(env.describe({ x: oneOf(swapped, { default: "a" }) })[0].default, "b");
  equal(read(oneOf({ low: "l" }, { default: "low" })), "l", "a name that is no value");
});

test("each load gets its own copy of a choice's data", () => {
  const x = oneOf({ all: ["x"], some: { of: ["y"] }, none: [] }, { default: "all" });
  read(x).push("changed");
  read(x, { X: "some" }).of.push("changed");
  equal([read(x), read(x, { X: "some" })], [["x"], { of: ["y"] }]);
  equal(env.marshal({ x }, { x: read(x, { X: "some" }) }), { X: "some" });
  comesBack(x, ["x"]);
  thrown(() => env.marshal({ x }, { x: ["x", "y"] }));
  comesBack(oneOf({ list: [], object: {} }), {});
  const large = oneOf({ a: { limit: 1n } }, { default: "a" });
  read(large).limit = 2n;
  equal(read(large), { limit: 1n });
  const mark = Symbol();
  equal(read(oneOf({ a: { [mark]: 1 } }), { X: "a" })[mark], 1);
});

test("a choice that is frozen, or has methods, keeps its identity", () => {
  const cycle = { next: {} };
  cycle.next = cycle;
  const choices = {
    frozen: Object.freeze(["x"]),
    codec: { parse() {} },
    deep: { on: [() => {}] },
    map: new Map(),
    cycle,
  };
  for (const [name, value] of Object.entries(choices)) equal(read(oneOf(choices), { X: name }) === value, true, name);
});

test("a string that a validator or a custom type would change is not changed twice", () => {
  const parse = (host) => `https://${host}`;
  const types = [
    { type: "origin", parse },
    { type: "origin", parse, format: (origin) => origin.slice(8) },
  ];
  comesBack(z.string().transform(parse), "https://x");
  for (const type of types) {
    comesBack(custom(type), "https://x");
    equal(read(custom(type, { default: "https://x" })), "https://x");
  }
  equal(env.describe({ x: custom(types[1], { default: "https://x" }) })[0].default, "x");
});

test("a default that can only be a text is still read as one", () => {
  equal(read(list(env.duration(), { default: ["1s"] })), [1000]);
  equal(read(list(z.coerce.number(), { default: ["1"] })), [1]);
  equal(read(custom({ type: "word", parse: (text) => text.toUpperCase() }, { default: "eu" })), "EU");
  const origin = { type: "origin", parse: (host) => `https://${host}`, format: (text) => text.slice(8) };
  equal(read(custom(origin, { default: "x" })), "https://x");
});

const origin = (inverse?) => transform(string(), (host) => `https://${host}`, inverse);

test("a transform's result is not transformed again", () => {
  comesBack(origin(), "https://x");
  comesBack(
    origin((text) => text.slice(8)),
    "https://x",
  );
  comesBack(
    transform(int(), (n) => n * 2),
    4,
  );
  comesBack(
    transform(int(), (n) => `${n}px`),
    "4px",
  );
  comesBack(
    transform(int(), (n) => `${n}px`, Number.parseInt),
    "4px",
  );
  comesBack(
    transform({ host: string(), port: int() }, ({ host, port }) => `${host}:${port}`),
    "db:1",
  );
  equal(read(list(origin(), { default: ["https://x"] }), { X: "y" }), ["https://y"]);
});

test("a default that no result can be is still a transform's input", () => {
  const seconds = (inverse?) => transform(env.duration(), (ms) => ms / 1000, inverse);
  equal(read(list(seconds(), { default: ["1m"] })), [60]);
  equal(read(list(origin(), { default: "x,y" })), ["https://x", "https://y"]);
  equal(read(list(origin(), { default: ["${HOST}"], expand: true }), { HOST: "x" }), ["https://x"]);
  equal(read(transform(string({ default: "x" }), (host) => `https://${host}`)), "https://x");
  const mistyped = list(
    seconds((s) => s * 1000),
    { default: ["1 minuet"] },
  );
  includes(thrown(() => read(mistyped), env.SchemaError).message, "bad default");
});

test("a union's default is a result, as a list's is", () => {
  const doubled = () => transform(int(), (n) => n * 2);
  equal(read(union([oneOf([false]), doubled()], { default: 4 })), 4);
  equal(read(union([oneOf([false]), doubled()], { default: () => 4 })), 4);
  equal(read(union([doubled()], { defaultByMode: { test: 4 } }), { NODE_ENV: "test" }), 4);
  equal(read(union([oneOf([false]), doubled()], { default: 4 }), { X: "4" }), 8);
  equal(read(union([int(), origin()], { default: "https://x" })), "https://x");
  equal(read(union([doubled()], { optional: true })), undefined);
  equal(read(union([doubled(), env.duration()], { default: "1s" })), 1000);
  equal(unmarshal({ g: group({ x: union([int()], { default: 1 }) }, { optional: true }) }, {}), { g: undefined });
  comesBack(union([list(boolean()), list(int())]), [1, 0]);
});

test("a union writes a value in a form that can write it", () => {
  const x = union([transform(int(), (n) => n * 2), boolean()]);
  equal(marshal({ x }, { x: true }), { X: "true" });
  includes(thrown(() => marshal({ x }, { x: 4 })).message, "cannot be written");
});

test("a union whose form takes a text and then refuses its value has one issue", () => {
  const validate = (n) => (n > 5 ? "is above 5" : undefined);
  const fail = () => {
    throw new Error("is above 5");
  };
  for (const form of [int({ validate }), transform(int(), fail)]) {
    const { issues } = thrown(() => read(union([boolean(), form]), { X: "9" }));
    equal(
      issues.map(({ name, message }) => `${name} ${message}`),
      ["X is above 5"],
    );
  }
});

test("force gives undefined to whatever may be undefined", () => {
  const source = { X: "1", X_ON: "true", X_KIND: "a" };
  const fields = {
    scalar: string({ optional: true }),
    secret: secret(string({ optional: true })),
    validator: z.string().optional(),
    list: list(int(), { optional: true }),
    union: union([int()], { optional: true }),
    group: group({ on: boolean() }, { optional: true }),
    switched: group({ on: boolean({ default: true }) }, { when: "on" }),
    variant: variant("kind", { a: {} }, { optional: true }),
    "required in this mode": string({ optional: true, requiredIn: ["test"] }),
  };
  for (const [name, field] of Object.entries(fields)) {
    equal(read(field, source, { force: { x: undefined }, mode: "test" }), undefined, name);
    equal(read(field, source, { force: {} }) === undefined, false, `${name}, left out of force`);
    equal(read(field, source, { base: { x: undefined } }) === undefined, false, `${name}, in base`);
  }
  const switched = group({ on: boolean({ optional: true }), url: string() }, { when: "on" });
  equal(read(switched, source, { force: { x: { on: undefined } } }), undefined);
  equal(read(int(), source, { force: { x: undefined } }), 1, "a field that cannot be undefined");
  const [{ value }] = env.explain({ x: fields.scalar }, source, { force: { x: undefined } }).variables;
  equal(value, undefined);
});

test("null is a value where the type has it, and elsewhere a gap", () => {
  equal(read(env.json(), { X: "1" }, { force: { x: null } }), null);
  equal(read(oneOf({ none: null, one: 1 }), { X: "one" }, { force: { x: null } }), null);
  equal(read(int({ default: 1 }), {}, { base: { x: null } }), 1);
});

test("an empty string that no variable could give is kept with a warning, and is not valid", () => {
  for (const b of [string(), string({ optional: true }), string({ default: "x" }), z.string()]) {
    equal(unmarshal({ b }, {}, { base: { b: "" } }), { b: "" });
    includes(said({ b }, {}, { base: { b: "" } }).join(), "B is empty", "allowEmpty");
    includes(said({ b }, {}, { force: { b: "" } }).join(), "B is empty");
    equal(
      env.validate({ b }, { b: "" }).map(({ code, name }) => `${code} ${name}`),
      ["invalid B"],
    );
  }
  for (const b of [string({ allowEmpty: true }), string({ default: "" }), z.string().default("")])
    equal([said({ b }, {}, { base: { b: "" } }), env.validate({ b }, { b: "" })], [[], []]);
  equal(env.validate({ b: list(string()) }, { b: [""] }), []);
});

test("a default that holds a reference is an input, whether or not its name is set", () => {
  const expand = true;
  equal(read(list(origin(), { default: ["${HOST:-x}"], expand })), ["https://x"]);
  equal(read(union([boolean(), origin()], { default: "${HOST:-x}", expand })), "https://x");
  const validator = z.string().transform((host) => `https://${host}`);
  equal(read(list(validator, { default: ["${HOST}"], expand }), { HOST: "x" }), ["https://x"]);
  equal(read(list(origin(), { default: ["https://${HOST}"] }), { HOST: "x" }), ["https://${HOST}"], "without expand");
  equal(read(union([boolean(), env.json()], { default: '"a"' })), "a", "JSON text");
});

test("a default from which a transform makes NaN is no valid input, and one that gives undefined is", () => {
  const size = transform(string(), (text) => (text === "auto" ? "AUTO" : Number(text)));
  equal(read(union([size], { default: "AUTO" })), "AUTO");
  includes(said({ x: union([size], { default: "1O" }) }, {}, {}).join(), "no valid input");
  equal(read(union([size], { default: "5" })), 5);
  equal(read(union([transform(oneOf(["off"]), () => undefined), int()], { default: "off" })), undefined);
});

test("a default that may be a mistyped input is named, unless an inverse shows that it is a result", () => {
  const seconds = transform(env.duration(), (ms) => ms / 1000);
  includes(said({ x: list(seconds, { default: ["1 minuet"] }) }, {}, {}).join(), "X_0 has a default", "inverse");
  equal(said({ x: list(seconds, { default: ["1m"] }) }, {}, {}), []);
  const pixels = transform(int(), (n) => `${n}px`, Number.parseInt);
  equal(said({ x: list(pixels, { default: ["4px"] }) }, {}, {}), []);
  equal(said({ x: list(origin(), { default: ["https://x"] }) }, {}, {}), []);
});

test("a field's own string default is its value only on evidence, and a doubt is named", () => {
  const addScheme = (host) => `https://${host}`;
  const makers = [
    (fallback) => custom({ type: "origin", parse: addScheme }, { default: fallback }),
    (fallback) => env.standard(z.string().transform(addScheme), { default: fallback }),
  ];
  for (const make of makers) {
    for (const fallback of ["https://x", "x"])
      equal([read(make(fallback)), said({ x: make(fallback) }, {}, {})], ["https://x", []]);
    equal(read(make("x"), { X: "https://y" }), "https://https://y", "a variable is always a text");
  }
  equal(read(custom({ type: "folder", parse: (path) => `${path}/` }, { default: "a/" })), "a/");
  const encoded = { type: "part", parse: encodeURIComponent };
  equal(read(custom(encoded, { default: "a b" })), "a%20b");
  includes(said({ x: custom(encoded, { default: "a b" }) }, {}, {}).join(), "could be the value", "format");
  const whole = custom({ ...encoded, format: decodeURIComponent }, { default: "a%20b" });
  equal([read(whole), said({ x: whole }, {}, {})], ["a%20b", []]);
  equal(said({ x: list(custom(encoded), { default: ["a%20b"] }) }, {}, {}), []);
});

test("usage shows a default only as a text that gives it", () => {
  const shown = (x) => env.describe({ x })[0].default;
  const doubled = (inverse?) => transform(int(), (n) => n * 2, inverse);
  const halved = (n) => n / 2;
  equal(shown(list(origin(), { default: ["https://x"] })), undefined);
  equal(shown(map(origin(), { default: { k: "https://x" } })), undefined);
  equal(shown(union([oneOf([false]), doubled()], { default: 4 })), undefined);
  equal(shown(union([oneOf([false]), doubled(halved)], { default: 4 })), "2");
  equal(shown(union([oneOf([false]), doubled()], { default: false })), "false");
  equal(shown(list(doubled(halved), { default: [4] })), "2");
});

test("a default that only looks like the value of its type is still a text", () => {
  equal(read(custom({ type: "data", parse: JSON.parse, format: JSON.stringify }, { default: '{"a":1}' })), { a: 1 });
  const encoded = { type: "base64", parse: (text) => atob(text), format: (text) => btoa(text) };
  equal(read(custom(encoded, { default: "${H}", expand: true }), { H: "aGk=" }), "hi");
  equal(read(custom(encoded, { default: "hello!" })), "hello!");
  const path = { type: "path", parse: (text, { lookup }) => text.replace("~", lookup("HOME") ?? "~"), format: String };
  equal(read(custom(path, { default: "~/x" }), { HOME: "/h" }), "/h/x");
  const pad = (text) => text.padStart(3, "0");
  equal(read(custom({ type: "code", parse: pad }, { default: "07" })), "007");
  equal(read(env.standard(z.string().transform(pad), { default: "07" })), "007");
});
