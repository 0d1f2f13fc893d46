import * as env from "envcodec";
import { equal, includes, problems, test, thrown } from "../harness.ts";

const { string, int, list, map, marshal, unmarshal } = env;

test("marshal", () => {
  const shape = {
    id: int(),
    wait: env.duration(),
    user: { address: { city: string() }, permissions: list(env.boolean(), { separator: ";" }) },
  };
  const value = { id: 3, wait: 92_000, user: { address: { city: "Oslo" }, permissions: [true, false] } };
  equal(marshal(shape, value), { ID: "3", WAIT: "1m32s", USER_ADDRESS_CITY: "Oslo", USER_PERMISSIONS: "true;false" });
  equal(Object.keys(marshal(shape, value, { prefix: "a" }))[0], "A_ID");
});

test("marshal picks the plainest faithful form", () => {
  const cases = [
    [list(string()), ["a,b", "", " c", '"'], { X: '"a,b",""," c",""""' }],
    [list(string()), ["[1]"], { X: '"[1]"' }],
    [list(string()), [], { X: "[]" }],
    [list(int({ optional: true })), [1, undefined], { X: '["1",null]' }],
    [list({ a: int() }), [{ a: 1 }], { X_0_A: "1" }],
    [list({ a: int({ optional: true }) }), [{ a: undefined }], { X: "[{}]" }],
    [list(list(int())), [[1, 2], []], { X_0: "1,2", X_1: "[]" }],
    [map(int()), { a: 1 }, { X_a: "1" }],
    [map(int()), {}, { X: "{}" }],
    [map(string()), { "a=b": "1", c: "" }, { X: '{"a=b":"1","c":""}' }],
    [map(list(int())), { a_0: [1] }, { X: '{"a_0":["1"]}' }],
    [env.secret(list(int())), new env.Secret([1]), { X: "1" }],
  ];
  for (const [x, value, variables] of cases) {
    equal(marshal({ x }, { x: value }), variables);
    equal(unmarshal({ x }, variables), { x: value });
  }
});

test("marshal refuses what would not come back, and says why", () => {
  const cases = [
    [string(), "", "allowEmpty"],
    [string({ default: "d" }), "", "allowEmpty"],
    [string(), "a\0", "NUL"],
    [int(), 1.5, "expected an integer"],
    [int(), "1", "another value"],
    [int(), undefined, "is missing"],
    [int({ optional: true, default: 1 }), undefined, "unset means the default"],
    [env.date(), new Date(Number.NaN), "not a valid Date"],
    [env.secret(), "plain", "new Secret()"],
    [list(int()), "1", "expected an array"],
    [{ a: int() }, { a: 1, b: 2 }, "not in the schema"],
    [env.group({ a: int({ optional: true }) }, { optional: true }), {}, "nothing to set"],
  ];
  for (const [x, value, why] of cases) includes(thrown(() => marshal({ x }, { x: value })).message, why);
});

test("omitDefaults and omitEmpty", () => {
  const shape = {
    a: int({ default: 1 }),
    b: int({ default: 1 }),
    s: env.secret(string({ default: "s" })),
    g: env.group({ c: int({ default: 1 }) }, { optional: true }),
    l: list(int(), { default: [1] }),
  };
  equal(marshal(shape, { a: 1, b: 2, s: new env.Secret("s"), g: { c: 1 }, l: [1] }, { omitDefaults: true }), {
    B: "2",
    G_C: "1",
  });
  equal(marshal({ a: string(), b: list(int()), c: string() }, { a: "", b: [], c: "[]" }, { omitEmpty: true }), {
    C: "[]",
  });
});

test("marshal, apply, unmarshal", () => {
  const shape = { a: int({ default: 1 }), b: int({ default: 1 }) };
  const variables = marshal(shape, { a: 5, b: 5 });
  env.apply(variables, { A: "6", B: undefined });
  equal(unmarshal(shape, variables), { a: 6, b: 1 });
});

test("clearDeclared reaches aliases, files, items and every branch", () => {
  const shape = {
    a: env.secret(string({ aliases: ["OLD"] })),
    l: list({ m: map(int()), k: int({ keep: true }) }),
    v: env.variant("t", { x: { p: int() }, y: { q: int() } }),
    g: env.group({ k: int() }, { keep: true }),
  };
  const target = { A_FILE: "f", OLD: "1", L: "[]", L_7_M_k: "1", L_7_K: "1", V_T: "x", V_Q: "1", G_K: "1", HOME: "/" };
  env.clearDeclared(shape, target);
  equal(target, { L_7_K: "1", G_K: "1", HOME: "/" });
});

test("stringifyDotenv quotes no more than needed", () => {
  const pairs = { A: "two words", B: "", C: "pa$word", D: " x", E: "it's $5", F: "a\nb", G: "C:\\new", H: "a#b" };
  equal(
    env.stringifyDotenv(pairs),
    "A=two words\nB=\nC='pa$word'\nD=' x'\nE=\"it's \\$5\"\nF=\"a\\nb\"\nG=C:\\new\nH='a#b'\n",
  );
  equal(env.stringifyDotenv(new Map([["A", "it's"]]), { dialect: "shell", export: true }), "export A='it'\\''s'\n");
  equal(env.stringifyDotenv(env.record({ A: '"q" #' }), { dialect: "docker" }), 'A="q" #\n');
});

test("text that starts like a Windows path is still written faithfully", () => {
  for (const A of ["a:\nb", "a:\r\nb", "a:$'`", "a:\"'`\n", "C:\\x's #1"])
    equal(env.parseDotenv(env.stringifyDotenv({ A }), { strict: true }), { A });
});

test("a dialect refuses what it cannot hold", () => {
  equal(
    problems(() => env.stringifyDotenv({ "a b": "1", "+A": "", B: "\0", C: 1 })),
    ["invalid a b", "invalid +A", "invalid B", "invalid C"],
  );
  equal(
    problems(() => env.stringifyDotenv({ "a-b": "1", OPTIND: "a[$(id)]" }, { dialect: "shell" })),
    ["invalid a-b", "invalid OPTIND"],
  );
  equal(
    problems(() => env.stringifyDotenv({ A: "a\nb" }, { dialect: "docker" })),
    ["invalid A"],
  );
});

test("editDotenv keeps every other byte", () => {
  const text =
    '\ufeff# top\r\nexport A = 1 # note\r\nB="x\r\ny"# b\r\nC=0\r\nC=1\r\nD:\r\nE=#fill this in\r\nGONE=1 # bye\r\nF="same"';
  equal(
    env.editDotenv(text, {
      A: "2",
      B: "z",
      C: "3",
      D: "d",
      E: "e",
      GONE: undefined,
      F: "same",
      NEW: "n\nn",
      NONE: undefined,
    }),
    '\ufeff# top\r\nexport A = 2 # note\r\nB=z # b\r\nC=0\r\nC=3\r\nD: d\r\nE=e #fill this in\r\nF="same"\r\nNEW="n\\nn"\r\n',
  );
  equal(env.editDotenv("export A=1\n", { A: "c d", U: "a&b" }), "export A='c d'\nexport U='a&b'\n");
  equal(env.editDotenv("A=1\nB=2\nA=3", { A: undefined }), "B=2\n");
  equal(
    problems(() => env.editDotenv('A="open', { B: "1" })),
    ["syntax A"],
  );
});
