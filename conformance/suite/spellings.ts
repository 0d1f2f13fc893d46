// Whatever a name reads, its aliases and its other spellings read too.
import * as env from "envcodec";
import { equal, includes, problems, test, thrown, warningsOf } from "../harness.ts";

const { string, int, list, map, composite, transform, union, secret, schema, document, unmarshal, marshal } = env;
const read = (x, source, options?) => unmarshal({ x }, source, options).x;
const lookup = (variables) => (name) => variables[name];

test("an alias of a list or map reads its items", () => {
  const aliases = ["OLD"];
  const pair = composite({
    read: ({ name, lookup }) => lookup(`${name}_L`) && lookup(`${name}_L`) + lookup(`${name}_R`),
    write: () => ({}),
  });
  const cases = [
    [list(string(), { default: [], aliases }), { OLD_0: "a", OLD_1: "b" }, ["a", "b"]],
    [list(string(), { aliases }), { OLD: "a,b", OLD_1: "c" }, ["a", "c"]],
    [
      list({ host: string(), ids: list(int()) }, { aliases }),
      { OLD_0_HOST: "a", OLD_0_IDS_0: "1" },
      [{ host: "a", ids: [1] }],
    ],
    [list(secret(), { aliases }), { OLD_0_FILE: "path" }, [new env.Secret("content")]],
    [list(pair, { aliases }), { OLD_0_L: "a", OLD_0_R: "b" }, ["ab"]],
    [union([int(), list(int())], { aliases }), { OLD_0: "1" }, [1]],
  ];
  const options = { readFile: () => "content", unknown: "error" };
  for (const [field, variables, expected] of cases) {
    equal(read(field, variables, options), expected);
    equal(read(field, lookup(variables), options), expected, "from a source that lists no names");
  }
  equal(read(map({ port: int() }, { aliases }), { OLD_eu_PORT: "1" }), { eu: { port: 1 } });
});

test("within a layer, the first name of a list that is used is the only one", () => {
  const x = list(string(), { aliases: ["OLD"] });
  for (const source of [(variables) => variables, lookup]) {
    equal(read(x, source({ X: "a", OLD_0: "b", OLD_1: "c" })), ["a"]);
    equal(read(x, source({ X_0: "a", OLD_0: "b", OLD_1: "c" })), ["a"]);
  }
  equal(read(x, [{ OLD_1: "c" }, { X: "a,b" }]), ["a", "c"]);
});

test("an alias takes no variable that a sibling declares", () => {
  const shape = { levels: map(string(), { aliases: ["LOG"] }), logFormat: string() };
  equal(unmarshal(shape, { LOG_db: "warn", LOG_FORMAT: "json" }), { levels: { db: "warn" }, logFormat: "json" });
});

test("items under a deprecated name get a warning, and every tool knows them", () => {
  const shape = { hosts: list(string(), { default: [], deprecatedAliases: ["SERVERS"] }) };
  const said = (source) =>
    warningsOf((onWarning) => equal(unmarshal(shape, source, { onWarning }), { hosts: ["a"] })).map(
      ({ code, name, message }) => `${code} ${name} ${message}`,
    );
  equal(said({ SERVERS_0: "a" }), ["deprecated SERVERS_0 is deprecated: rename it to HOSTS_0"]);
  equal(said({ HOSTS_0: "a" }), []);
  const { variables, unused } = env.explain(shape, { SERVERS_0: "a" });
  equal([variables.map(({ name, via }) => [name, via]), unused], [[["HOSTS_0", "SERVERS_0"]], []]);
  equal(marshal(shape, { hosts: ["b"] }, { over: { SERVERS_1: "a", OTHER: "o" } }), { OTHER: "o", HOSTS: "b" });
  const target = { SERVERS_0: "a", OTHER: "o" };
  env.clearDeclared(shape, target);
  equal(target, { OTHER: "o" });
});

test("where keys keep their case, a prefix is also read as it was written", () => {
  const shape = { db: { host: string() }, ids: list(int(), { default: [] }) };
  const value = { db: { host: "h" }, ids: [1] };
  for (const naming of ["preserve", (key) => key.toLowerCase()]) {
    const app = schema(shape, { prefix: "app", naming });
    for (const prefix of ["app", "APP"])
      equal(unmarshal(app, { [`${prefix}_db_host`]: "h", [`${prefix}_ids_0`]: "1" }, { unknown: "error" }), value);
    equal(unmarshal({ inner: app }, { app_db_host: "h", app_ids: "1" }), { inner: value });
    equal(unmarshal(app, { web_db_host: "h", app_db_host: "no" }, { prefix: "web" }).db.host, "h");
    equal(marshal(app, value), { APP_db_host: "h", APP_ids: "1" });
    equal(env.describe(app)[0].aliases, []);
  }
  equal(
    problems(() => unmarshal(schema(shape, { prefix: "app" }), { app_DB_HOST: "h" })),
    ["missing APP_DB_HOST"],
  );
});

test("a map may be the whole schema", () => {
  equal(unmarshal(map(string()), { A: "1", b: "2", EMPTY: "" }), { A: "1", b: "2" });
  equal(unmarshal(map({ port: int() }), { eu_PORT: "1", OTHER: "x" }), { eu: { port: 1 } });
  equal(unmarshal(map(int()), { APP_A: "1", B: "2" }, { prefix: "APP" }), { A: 1 });
  equal(unmarshal(map(int()), [{ a: "1" }, document({ a: 0, b: 2 })]), { a: 1, b: 2 });
  equal([unmarshal(map(string()), {}), marshal(map(string()), {})], [{}, {}]);
  equal(marshal(map(int()), { A: 1 }), { A: "1" });
  equal(
    problems(() => unmarshal(map(int()), { A: "x" })),
    ["invalid A"],
  );
});

test("keys that a map's key field makes alike are one item, and the higher layer wins", () => {
  const key = transform(string(), (text) => text.toLowerCase());
  const regions = map({ port: int(), host: string({ default: "h" }) }, { key });
  equal(read(map(int(), { key }), [{ X_EU: "2" }, document({ x: { eu: 1, us: 3 } })]), { eu: 2, us: 3 });
  equal(read(map(int(), { key }), { X: "eu:1", X_EU: "2" }), { eu: 2 });
  equal(read(regions, [{ X_EU_PORT: "2" }, { X_eu_PORT: "1", X_eu_HOST: "a" }]), { eu: { port: 2, host: "a" } });
  for (const source of [{ X_EU: "1", X_eu: "2" }, { X: "EU:1,eu:2" }])
    includes(thrown(() => read(map(int(), { key }), source)).message, "a key is given twice");
});

test("the keys of a typed value are not read again", () => {
  const key = transform(string(), (text) => `zone-${text}`);
  const value = { "zone-a": 1 };
  equal(read(map(int(), { key, default: value }), {}), value);
  equal(read(map(int(), { key }), {}, { force: { x: value } }), value);
  equal(read(map(int(), { key }), { X_a: "2" }, { base: { x: value } }), { "zone-a": 2 });
});
