// Values that could get lost between layers, or on their way to a child process.
import * as env from "envcodec";
import { yaml } from "envcodec/yaml";
import { equal, includes, problems, test, thrown, warningsOf } from "../harness.ts";

const { string, int, list, map, secret, unmarshal } = env;
const store = (variables) => (name) => variables[name];

function said(shape, source, options = {}) {
  const warnings = warningsOf((onWarning) => env.safeUnmarshal(shape, source, { ...options, onWarning }));
  return warnings.map(({ name, message }) => `${name} ${message}`).join("\n");
}

test("a store that cannot list its names continues a list from any layer", async () => {
  const shape = { h: list(string()) };
  const cases = [
    [{ H_0: "a", H_1: "b" }, store({ H_2: "c" })],
    [store({ H_2: "c" }), { H_0: "a", H_1: "b" }],
    [store({ H_2: "c" }), { H: "a,b" }],
    [store({ H_0: "a", H_2: "c" }), store({ H_1: "b" })],
    [{ H_5: "a" }, store({ H_6: "b", H_7: "c" })],
  ];
  for (const sources of cases) equal(unmarshal(shape, sources).h, ["a", "b", "c"]);
  equal(await env.unmarshalAsync(shape, [{ H_0: "a", H_1: "b" }, async (name) => ({ H_2: "c" })[name]]), {
    h: ["a", "b", "c"],
  });
  equal(unmarshal(shape, [{ H: "a,b" }, store({ H_2: "c" })]).h, ["a", "b"]);
});

test("a NAME_FILE that is not followed says so", () => {
  includes(said({ tokens: map(secret()) }, { TOKENS_FILE: "/p" }), "TOKENS_FILE", 'the key "FILE"', "secret(map(");
  includes(
    said({ tokens: list(secret(), { default: [] }) }, { TOKENS_FILE: "/p" }),
    "TOKENS_FILE is not read",
    "secret(list(",
  );
  includes(said({ db: secret({ user: string({ default: "a" }) }) }, { DB_FILE: "/p" }), "DB_FILE is not read", "file(");
  equal(said({ db: secret({ file: string() }), m: map(string()) }, { DB_FILE: "a", M_FILE: "b" }), "");
  const shape = { tokens: map(secret()) };
  equal(said(shape, env.marshal(shape, { tokens: { FILE: new env.Secret("a") } })), "");
});

test("an empty file in NAME_FILE says so", () => {
  const shape = { pw: secret(string({ default: "d" })) };
  for (const content of ["", "\n"])
    includes(said(shape, { PW_FILE: "/p" }, { readFile: () => content }), "PW_FILE names an empty file");
  equal(said({ pw: secret(string({ allowEmpty: true })) }, { PW_FILE: "/p" }, { readFile: () => "" }), "");
});

test("a flag of another branch says so", () => {
  const shape = { store: env.variant("kind", { s3: { bucket: string() }, disk: {} }, { default: "disk" }) };
  equal(said(shape, env.flags(["--store-bucket", "b"])), "--store-bucket is not used unless STORE_KIND is s3");
  equal(said(shape, env.flags(["--store-bucket", "b", "--store-kind", "s3"])), "");
});

test("a repeated flag adds to the lists and maps within a map", () => {
  const read = (item, ...texts) => unmarshal({ r: map(item) }, env.flags(texts.flatMap((text) => ["--r", text]))).r;
  equal(read(list(string()), "a:x", "b:z", "a:y", '{"a":["w"]}'), { a: ["x", "y", "w"], b: ["z"] });
  equal(read(map(int()), "a:x:1", "a:y:2"), { a: { x: 1, y: 2 } });
  equal(read({ x: int(), y: int() }, '{"a":{"x":1}}', '{"a":{"y":2}}'), { a: { x: 1, y: 2 } });
  equal(read(int(), "a:1", "a:2"), { a: 2 });
});

test("a variable that adds a key beside one spelt otherwise says so", () => {
  const shape = { limits: map(int()) };
  const sources = [{ LIMITS_CPU: "4" }, yaml.parse("limits: { cpu: 1 }")];
  equal(unmarshal(shape, sources).limits, { CPU: 4, cpu: 1 });
  includes(said(shape, sources), "LIMITS_CPU adds a key", "LIMITS_cpu");
  equal(said(shape, [{ LIMITS_cpu: "4" }, yaml.parse("limits: { cpu: 1 }")]), "");
});

test("explain shows a list as it was read", () => {
  const { variables } = env.explain({ h: list(string()) }, [{ H_1: "x" }, yaml.parse("h: [a, b, c]")]);
  equal(
    variables.map(({ name, value }) => `${name} ${value}`),
    ["H a,x,c", "H_1 x"],
  );
});

test("marshal over an environment leaves nothing that would change the value", () => {
  const shape = {
    hosts: list(string()),
    peers: list({ host: string() }, { optional: true }),
    limits: map(int()),
    pin: secret(),
    region: string({ aliases: ["AWS_REGION"] }),
    note: string({ optional: true, aliases: ["REMARK"] }),
  };
  const value = { hosts: ["new"], limits: { a: 1 }, pin: new env.Secret("1"), region: "eu" };
  const parent = {
    HOSTS_0: "old",
    PEERS_0_HOTS: "a",
    LIMITS_b: "2",
    PIN_FILE: "/p",
    NOTE: "n",
    REMARK: "r",
    GONE: undefined,
  };
  const child = env.marshal(shape, value, { over: { ...parent, AWS_REGION: "us", PATH: "/bin", EMPTY: "" } });
  equal(child, { AWS_REGION: "us", PATH: "/bin", EMPTY: "", HOSTS: "new", LIMITS_a: "1", PIN: "1", REGION: "eu" });
  equal(unmarshal(shape, child), { ...value, peers: undefined, note: undefined });

  const computed = { a: string({ optional: true, default: ({ lookup }) => lookup("OTHER") }) };
  equal(
    problems(() => env.marshal(computed, {}, { over: { OTHER: "x" } })),
    ["invalid A"],
  );
});

test("marshal with shellNames writes only names that a shell can hold", () => {
  const shape = { m: map(int()) };
  equal(env.marshal(shape, { m: { "reactor-1": 1 } }, { shellNames: true }), { M: '{"reactor-1":"1"}' });
  equal(env.marshal(shape, { m: { reactor_1: 1 } }, { shellNames: true }), { M_reactor_1: "1" });
  includes(thrown(() => env.marshal({ a: int({ name: "a.b" }) }, { a: 1 }, { shellNames: true })).message, "shell");
});
