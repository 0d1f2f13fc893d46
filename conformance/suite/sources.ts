import * as env from "envcodec";
import { equal, includes, problems, rejected, test, thrown, warningsOf } from "../harness.ts";

const { string, int, unmarshal } = env;
const broken = () => {
  throw new Error("store is down");
};

test("every kind of source", () => {
  const sources = [
    { A: "1" },
    new Map([["A", "1"]]),
    (name) => (name === "A" ? "1" : undefined),
    { lookup: () => "1" },
    [{}, [{ A: "1" }, { A: "2" }]],
    env.record({ A: 1 }),
    env.chain({}, { A: "1" }),
  ];
  for (const source of sources) equal(unmarshal({ a: int() }, source), { a: 1 });
  equal(
    problems(() => unmarshal({ a: int() }, Object.create({ A: "1" }))),
    ["missing A"],
  );
  thrown(() => unmarshal({ a: int() }, undefined), TypeError);
});

test("a polluted Object.prototype sets nothing", () => {
  Object.prototype.POLLUTED = "1";
  try {
    equal(
      problems(() => unmarshal({ polluted: int() }, {})),
      ["missing POLLUTED"],
    );
  } finally {
    delete Object.prototype.POLLUTED;
  }
});

test("a source that throws is never taken for unset", () => {
  const shape = {
    a: int({ default: 1 }),
    g: env.group({ b: int() }, { optional: true }),
    l: env.list(int(), { default: [] }),
  };
  equal(
    problems(() => unmarshal(shape, { label: "vault", lookup: broken })),
    ["source A", "source G_B", "source L"],
  );
  includes(thrown(() => unmarshal(shape, { label: "vault", lookup: broken })).message, "store is down (vault)");
  equal(
    problems(() => unmarshal({ m: env.map(int(), { default: {} }) }, { lookup: () => undefined, names: broken })),
    ["source M"],
  );
});

test("a flat schema lists no names", () => {
  let listed = 0;
  equal(
    unmarshal({ a: int(), s: env.secret() }, { lookup: (name) => ({ A: "1", S: "s" })[name], names: () => [listed++] })
      .a,
    1,
  );
  equal(listed, 0);
});

test("record, chain and prefixed", () => {
  const object = { APP_A: "1", OTHER: "x" };
  const record = env.record(object, "mine");
  record.set("APP_B", "2");
  record.set("__proto__", "p");
  record.unset("OTHER");
  equal(Object.keys(object), ["APP_A", "APP_B", "__proto__"]);
  for (const prefix of ["app", "APP", "APP_"]) equal(env.toRecord(env.prefixed(record, prefix)), { A: "1", B: "2" });
  equal(env.toRecord(env.chain({ A: "1" }, { A: "2", B: "3" })), { A: "1", B: "3" });
  includes(
    thrown(() => unmarshal({ a: int() }, env.prefixed(env.chain({}, env.dotenv("\nX_A=a")), "X"))).message,
    "(.env:2)",
  );
});

test("environ conversions", () => {
  equal(env.fromEnviron(["A=1=2", "B=", "=C:=x"]), { A: "1=2", B: "", "=C:": "x" });
  equal(env.toEnviron({ A: "1", B: undefined }), ["A=1"]);
  equal(
    problems(() => env.fromEnviron(["A"])),
    ["syntax entry 0"],
  );
  equal(
    problems(() => env.toEnviron({ A: "\0" })),
    ["invalid A"],
  );
});

test("apply changes everything or nothing", () => {
  const target = { A: "1", B: "2" };
  equal(
    problems(() => env.apply(target, { A: "9", "C=": "x", D: "\0" })),
    ["invalid C=", "invalid D"],
  );
  const failing = {
    ...env.record(target),
    set: (name, value) => (name === "E" ? broken() : env.record(target).set(name, value)),
  };
  equal(
    problems(() => env.apply(failing, { A: "9", B: undefined, E: "x" })),
    ["source E"],
  );
  equal(target, { A: "1", B: "2" });
  env.apply(target, { A: "9", C: "3" }, { override: false });
  equal(target, { A: "1", B: "2", C: "3" });
});

test("expand and expanding", () => {
  equal(env.expand("$A ${B} ${C:-c} \\$A $$ $(id) $NONE.", { A: "$B", B: "b" }), "$B b c $A $$ $(id) .");
  equal(env.expand("$N ${N}", {}, { unset: "keep" }), "$N ${N}");
  equal(
    problems(() => env.expand("${N}", {}, { unset: "error" })),
    ["missing text"],
  );
  const source = env.expanding([
    { A: "${B}/a", X: "$Y", Y: "$X" },
    { B: "$C/b", C: "c" },
  ]);
  equal([source.lookup("A"), unmarshal({ a: string() }, source).a], ["c/b/a", "c/b/a"]);
  includes(thrown(() => unmarshal({ x: string() }, source)).message, "cycle");
  equal(unmarshal({ g: { a: string() } }, env.expanding([{ H: "h" }, env.document({ g: { a: "${H}" } })])).g.a, "h");
});

test("unknown names under the prefix", () => {
  const schema = env.schema(
    {
      port: int({ default: 1 }),
      l: env.list({ a: int() }, { default: [] }),
      s: env.secret(string({ optional: true })),
    },
    { prefix: "APP" },
  );
  const source = { APP_PROT: "1", APP_L_0_A: "1", HOME: "/" };
  equal(
    problems(() => unmarshal(schema, source, { unknown: "error" })),
    ["unknown APP_PROT"],
  );
  includes(
    warningsOf((onWarning) => unmarshal(schema, source, { unknown: "warn", onWarning }))[0].message,
    "Did you mean APP_PORT?",
  );
  equal(
    problems(() => unmarshal({ port: int({ default: 1 }) }, { PROT: "1", HOME: "/" }, { unknown: "error" })),
    ["unknown PROT"],
  );
});

test("explain: unused and found", () => {
  const shape = { a: int({ default: 1 }) };
  const { unused, found } = env.explain(shape, { HOME: "/", A: "2" });
  equal([unused, found, env.explain(shape, { HOME: "/" }).found], [["HOME"], true, false]);
});

test("explain: origins and what they shadow", () => {
  const shape = {
    a: int({ aliases: ["OLD"] }),
    t: env.duration({ default: 90_000 }),
    o: int({ optional: true }),
    bad: int(),
    l: env.list(int()),
    p: env.list({ h: string(), n: int() }),
  };
  const explanation = env.explain(shape, [
    { OLD: "1", BAD: "x", L_1: "9", P_0_N: "2" },
    env.dotenv("A=2\nL=1,2"),
    env.document({ a: 3, p: [{ h: "h", n: 1 }] }, "c.json"),
  ]);
  equal(explanation.variables[0], {
    name: "A",
    path: ["a"],
    value: "1",
    via: "OLD",
    origin: { label: "environment" },
    shadowed: [{ label: ".env", line: 1 }, { label: "c.json" }],
  });
  equal(
    env
      .formatExplanation(explanation)
      .split("\n")
      .map((line) => line.replace(/ +/g, " ")),
    [
      "VARIABLE VALUE FROM",
      "A 1 environment, as OLD (shadows .env:1, c.json)",
      "T 1m30s default",
      "O (unset)",
      "BAD x environment",
      "L 1,2 .env:2",
      "L_1 9 environment (shadows .env:2)",
      "P (list of object) c.json",
      "P_0_H h c.json",
      "P_0_N 2 environment (shadows c.json)",
      "",
      "Problems:",
      ' BAD expected an integer, got "x" (environment)',
    ],
  );
});

test("unmarshalAsync runs a validate function for each field that shares it", async () => {
  const validate = (value) => (Object.values(value).includes(-1) ? "is negative" : undefined);
  const part = (shape) => env.group(shape, { inline: true, validate });
  const shape = { a: part({ x: int() }), b: part({ y: int() }) };
  includes((await rejected(env.unmarshalAsync(shape, { X: "1", Y: "-1" }))).message, "is negative");
});

test("unmarshalAsync keeps apart the fields at one place that share a validate function", async () => {
  const options = { validate: () => undefined };
  const shape = {
    v: env.variant("kind", { a: env.group({ x: int() }, options) }, options),
    f: env.file(env.file(env.group({ n: int() }, options), options), options),
    later: string(),
  };
  const sources = [{ V_KIND: "a", V_X: "1", F: "outer" }, async (name) => (name === "LATER" ? "x" : undefined)];
  const readFile = (path) => (path === "outer" ? "inner" : '{"n":1}');
  equal(await env.unmarshalAsync(shape, sources, { readFile }), {
    v: { kind: "a", x: 1 },
    f: { path: "outer", value: { path: "inner", value: { n: 1 } } },
    later: "x",
  });
});

test("unmarshalAsync gives each field the answer for its own value", async () => {
  const asItIs = { "~standard": { version: 1, vendor: "test", validate: async (value) => ({ value }) } };
  const m = { eu_west: { a: { n: 1 } }, eu: { west_a: { n: 2 } } };
  equal(await env.unmarshalAsync({ m: env.map(env.map(env.json(asItIs))) }, { M: JSON.stringify(m) }), { m });

  let made = 0;
  const id = env.standard(asItIs, { default: () => (++made < 9 ? `id-${made}` : "never settled") });
  equal(await env.unmarshalAsync({ id }, {}), { id: "id-1" });
});

test("unmarshalAsync gives the value that validate saw, though a source changes while it waits", async () => {
  const variables = { R_MIN: "1", R_MAX: "2" };
  async function store() {
    await undefined;
    variables.R_MIN = "9";
    return "x";
  }
  const r = env.group({ min: int(), max: int() }, { validate: ({ min, max }) => (min > max ? "is empty" : undefined) });
  equal((await env.unmarshalAsync({ r, other: string() }, [variables, store])).r, { min: 1, max: 2 });
});

test("a .env text does not stand in for an env that fails", () => {
  equal(
    problems(() => unmarshal({ a: string() }, env.dotenv("A=dev", { env: broken }))),
    ["source A"],
  );
});

test("expanding expands each use of a flag", () => {
  const source = env.expanding([env.flags(["--a", "${N}", "--a", "x${N}"]), { N: "1" }]);
  equal(unmarshal({ a: env.list(string()) }, source), { a: ["1", "x1"] });
});

test("explain counts a source as found whatever its label", () => {
  const found = (source, base) =>
    env.explain({ a: int({ default: 1 }), l: env.list(int(), { default: "1,2" }) }, source, { base }).found;
  equal(
    [found(env.record({ A: "1" }, "base")), found(env.document({ l: [1] }, "default")), found({ L_0: "1" })],
    [true, true, true],
  );
  equal([found({}), found({}, { a: 2, l: [3] })], [false, false]);
  equal(env.explain({ l: env.list(env.list(int())) }, {}, { base: { l: ["1,2"] } }).found, false);
});

test("file() parses the content for a type of your own, whatever that is called", () => {
  const rate = env.file(env.custom({ type: "bytes per second", parse: Number }));
  equal(unmarshal({ rate }, { RATE: "f" }, { readFile: () => "12" }).rate.value, 12);
});

test("unmarshalAsync looks up concurrently, and each name once", async () => {
  const store = { A: "1", OLD: "2", L_0_N: "3", L_1_N: "4", S: "s" };
  const asked = [];
  let open = 0;
  let most = 0;
  async function lookup(name) {
    asked.push(name);
    most = Math.max(most, ++open);
    await new Promise((resolve) => setTimeout(resolve, 1));
    open--;
    return store[name];
  }
  const shape = {
    a: int({ deprecated: true }),
    b: int({ aliases: ["OLD"] }),
    l: env.list({ n: int() }),
    s: env.secret(),
    c: string({ expand: true, default: "${A}" }),
  };
  const warnings = [];
  equal(await env.unmarshalAsync(shape, { lookup }, { onWarning: (warning) => warnings.push(warning) }), {
    a: 1,
    b: 2,
    l: [{ n: 3 }, { n: 4 }],
    s: new env.Secret("s"),
    c: "1",
  });
  equal([asked.length, most >= 5, warnings.length], [new Set(asked).size, true, 1]);
  equal(
    await env.unmarshalAsync(
      { m: env.map(int()) },
      env.prefixed({ lookup: async () => undefined, names: async () => [] }, "X"),
      { base: { m: {} } },
    ),
    { m: {} },
  );
  equal(await env.unmarshalAsync({ l: env.map(int()) }, { lookup, names: async () => Object.keys(store) }), {
    l: { "0_N": 3, "1_N": 4 },
  });
});

test("a store that rejects is a source issue, never the default", async () => {
  const error = await rejected(env.unmarshalAsync({ a: int({ default: 1 }) }, async () => broken()));
  equal(
    error.issues.map(({ code, message }) => `${code} ${message}`),
    ["source could not be read: store is down"],
  );
  includes(thrown(() => unmarshal({ a: int({ default: 1 }) }, async () => broken())).message, "use unmarshalAsync");
});
