// Features that meet: each test is a case that once went wrong.
import * as env from "envcodec";
import { xml } from "envcodec/xml";
import { yaml } from "envcodec/yaml";
import { z } from "zod";
import { equal, excludes, includes, problems, rejected, test, thrown, warningsOf } from "../harness.ts";

const { string, int, list, map, variant, document, unmarshal } = env;
const read = (x, source, options?) => unmarshal({ x }, source, options).x;
const shown = (shape, source) => env.explain(shape, source).variables.map(({ name, value }) => `${name} ${value}`);

test("an asynchronous read runs every validate, on the final value", async () => {
  const refuse = (message) => (value) => (value === "bad" || value.n === 9 ? message : undefined);
  includes(
    (
      await rejected(
        env.unmarshalAsync({ x: map(int(), { key: string({ validate: refuse("bad key!") }) }) }, { X: "ok:1,bad:2" }),
      )
    ).message,
    "(1 problem)",
    "X_bad",
  );
  const branch = env.group({ n: int() }, { validate: () => undefined });
  includes(
    (
      await rejected(
        env.unmarshalAsync({ x: variant("k", { a: branch }, { validate: refuse("outer") }) }, { X_K: "a", X_N: "9" }),
      )
    ).message,
    "outer",
  );
});

test("expand on a field loses no text", () => {
  const x = string({ expand: true });
  equal(read(x, [{ word: "!" }, env.dotenv("P='pa$word'\nX=${P}")]), "pa$word");
  equal(read(x, { X: "pa$word${NONE}" }), "pa$word");
  equal(warningsOf((onWarning) => read(x, { X: "pa$word${NONE}" }, { onWarning })).length, 2);
  equal(
    warningsOf((onWarning) => equal(read(string(), env.expanding({ X: "pa$word" }), { onWarning }), "pa$word")).length,
    1,
  );
  for (const source of [{ X: ["$A", "b"] }, env.flags(["--x", "$A", "--x", "b"]), env.flags(["--x", "$A,b"])])
    equal(read(list(string(), { expand: true }), [source, { A: "a" }]), ["a", "b"]);
});

test("a reference sees what the field of that name sees", () => {
  const shape = { pin: env.secret(), x: string({ expand: true, default: "<${PIN}>" }) };
  equal(unmarshal(shape, { PIN_FILE: "f" }, { readFile: () => "1\n" }).x, "<1>");
  equal(read(string(), env.dotenv("HOST=file\nX=${HOST}", { env: { HOST: "" } })), "file");
});

test("validators get finished values, booleans and numbers as they are", () => {
  equal(
    read(
      z.string().transform((host) => `https://${host}`),
      {},
      { base: { x: "https://h" } },
    ),
    "https://h",
  );
  for (const source of [{ X: false }, document({ x: false })])
    equal(
      [z.coerce.boolean(), z.boolean(), z.string()].map((x) => read(x, source)),
      [false, false, "false"],
    );
  equal(
    [z.number(), z.string()].map((x) => read(x, yaml.parse("x: 1.10"))),
    [1.1, "1.10"],
  );
});

test("json() keeps a string within JSON a string", () => {
  const x = map(env.json());
  equal(read(x, { X: '{"zip":"12345","on":"true","n":1}' }), { zip: "12345", on: "true", n: 1 });
  equal([read(env.json(), yaml.parse("x: '1'")), read(env.json(), xml.parse('<c x="1"/>'))], ["1", 1]);
  const value = { "a b": "1", c: 1, d: null, e: " 1", f: "[" };
  equal(read(x, env.marshal({ x }, { x: value })), value);
  equal(read(env.json(undefined, { default: null }), {}), null);
});

test("a variant's default sets nothing, and another branch's base is not read", () => {
  const seeded = variant("k", { a: { p: int({ default: 1 }) } }, { default: { k: "a", p: 3 } });
  equal(read(env.group({ cert: string(), seeded }, { optional: true }), {}), undefined);
  equal(env.marshal({ x: seeded }, { x: { k: "a", p: 1 } }, { omitDefaults: true }), { X_P: "1" });
  equal(
    read(
      variant("k", { a: { p: int() }, b: { p: env.duration({ default: "1s" }) } }),
      { X_K: "b" },
      { base: { x: { k: "a", p: 5 } } },
    ),
    { k: "b", p: 1000 },
  );
});

test("branches that share a flag may differ in kind", () => {
  const x = variant("k", { a: { v: string() }, b: { v: list(string()) } });
  equal(
    ["a", "b"].map((tag) => read(x, env.flags(["--x-k", tag, "--x-v", "p", "--x-v", "q"])).v),
    ["q", ["p", "q"]],
  );
});

test("items obey whole values and find aliases in any layer", () => {
  const pair = env.composite({
    read: ({ name, lookup }) => `${lookup(`${name}_A`)} ${lookup(`${name}_B`)}`,
    write: () => ({}),
  });
  equal(read(list(pair), [{ X: '[{"a":"1"}]' }, { X_0_B: "low" }]), ["1 undefined"]);
  equal(read(list({ a: int(), b: int({ aliases: ["B"], default: 0 }) }), [{ X_0_A: "1" }, { B: "2" }]), [
    { a: 1, b: 2 },
  ]);
});

test("file(): a shape reads JSON, and a base must be whole", () => {
  equal(read(env.file({ a: int() }), { X: "f" }, { readFile: () => '{"a":1}' }), { path: "f", value: { a: 1 } });
  equal(
    problems(() => read(env.file(), {}, { base: { x: { path: "f" } } })),
    ["invalid X"],
  );
});

test("a document that fails to expand gives issues, not an exception", () => {
  equal(env.safeUnmarshal({ x: { a: int() } }, env.expanding(document({ x: "${A:?}" }))).ok, false);
});

test("passwords, secret keys and shared aliases stay hidden", () => {
  const weak = env.group({ u: env.url() }, { validate: ({ u }) => `weak ${u.password}` });
  excludes(thrown(() => read(weak, { X_U: "p://u:hush@h" })).message, "hush");
  excludes(
    thrown(() => read(env.secret(map({ a: int() })), document({ x: { hush: { a: "x", b: 1 } } }), { unknown: "error" }))
      .message,
    "hush",
  );
  const shape = { j: env.json(), s: env.secret(string({ aliases: ["OLD"] })), p: string({ aliases: ["OLD"] }) };
  excludes(shown(shape, { J: '{"Authorization":"Bearer hush"}', OLD: "hush" }).join(), "hush");
});

test("a map is no credential, nor is MAX_TOKENS", () => {
  const shape = { m: map({ port: int({ default: 1 }) }), maxTokens: int({ default: 2 }), bypass: int({ default: 3 }) };
  equal(
    env.describe(shape).map((row) => row.default),
    [undefined, "1", "2", "3"],
  );
});

test("what is shadowed or in another branch is not unknown", () => {
  const x = {
    db: { a: int() },
    l: list({ m: map(int()) }),
    v: variant("k", { a: {}, b: { s: env.secret(), t: list(int()) } }),
  };
  const sources = [
    { X_DB: { a: 1 }, X_L: "[]", X_V_K: "a" },
    { X_L_0_M_k: "1", X_V_S_FILE: "f", X_V_T_0: "1", X_L_0_OTHER: "1" },
  ];
  equal(
    problems(() => unmarshal(x, sources, { prefix: "X", unknown: "error" })),
    ["unknown X_L_0_OTHER"],
  );
});

test("explain: a validator's default, nested collections and an absent group", () => {
  const shape = {
    z: z.string().default("d"),
    l: list(map(int())),
    g: env.group({ a: int({ default: 1 }), b: int() }, { optional: true }),
  };
  equal(shown(shape, { L: '[{"k":1}]' }), [
    "Z d",
    'L [{"k":1}]',
    "L_0 (map of integer)",
    "L_0_k 1",
    "G_A undefined",
    "G_B undefined",
  ]);
});

test("a URL that is read can be written", () => {
  const shape = { x: env.url() };
  const result = env.safeUnmarshal(shape, { X: "b.c:/.." });
  equal(result.ok ? env.marshal(shape, result.value).X : "b.c:/", "b.c:/");
});

test("one stray byte garbles no other line", () => {
  equal(env.parseDotenv(Uint8Array.of(...new TextEncoder().encode("A=é\nB="), 0xe9)), { A: "é", B: "é" });
});

test("a syntax error names what came in with a paste", () => {
  includes(thrown(() => yaml.parse("```yaml\na: 1\n```")).message, "Markdown fence");
  includes(thrown(() => yaml.parse("a:\xa01\nb: 2")).message, "no-break space");
});
