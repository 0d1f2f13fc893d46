import * as env from "envcodec";
import { equal, includes, problems, test, thrown } from "../harness.ts";

const { string, int, list, map, unmarshal } = env;
const read = (field, source, options?) => unmarshal({ x: field }, source, options).x;

test("values of several kinds under a prefix", () => {
  const shape = {
    debug: env.boolean(),
    port: int(),
    rate: env.number(),
    timeout: env.duration(),
    users: list(string()),
    colorCodes: map(int()),
  };
  const source = {
    MYAPP_DEBUG: "false",
    MYAPP_PORT: "8080",
    MYAPP_RATE: "0.5",
    MYAPP_TIMEOUT: "3m",
    MYAPP_USERS: "ann,bo",
  };
  const wanted = {
    debug: false,
    port: 8080,
    rate: 0.5,
    timeout: 180_000,
    users: ["ann", "bo"],
    colorCodes: { red: 1, green: 2 },
  };
  equal(unmarshal(env.schema(shape, { prefix: "myapp" }), { ...source, MYAPP_COLOR_CODES: "red:1,green:2" }), wanted);
  equal(
    unmarshal(env.schema(shape, { prefix: "myapp", naming: "upper" }), {
      ...source,
      MYAPP_COLORCODES: "red:1,green:2",
    }),
    wanted,
  );
});

test("delimited lists", () => {
  equal(read(list(env.duration()), { X: "5s,1m30s" }), [5000, 90_000]);
  equal(read(list(env.boolean(), { separator: ";" }), { X: "true;false" }), [true, false]);
  equal(read(list(string(), { separator: "|", default: "a|b" }), {}), ["a", "b"]);
  equal(read(list(string()), { X: 'one,"two,three",four' }), ["one", "two,three", "four"]);
  equal(read(list(string()), { X: "[::1]:80,[::2]:80" }), ["[::1]:80", "[::2]:80"]);
  equal(read(list(string()), { X: ' a , " b""c ", "",,d"e,' }), ["a", ' b"c ', "", 'd"e']);
  equal(read(list(string(), { separator: " " }), { X: 'a  "b c"' }), ["a", "b c"]);
  equal(read(list(list(int()), { separator: ";" }), { X: "1,2;3" }), [[1, 2], [3]]);
  equal(read(list(string(), { allowEmpty: true }), { X: "" }), []);
});

test("malformed whole values are refused, not split", () => {
  for (const text of ['"a', '"a"b', '["a","b"', "['a','b']", "[a,b]", '["a",]'])
    equal(
      problems(() => read(list(string()), { X: text })),
      ["invalid X"],
      text,
    );
  for (const text of ["a", ":1", "a:1,a:2", '{"a":1', "[1]"])
    equal(
      problems(() => read(map(int()), { X: text })),
      ["invalid X"],
      text,
    );
});

test("a list's bounds", () => {
  includes(
    thrown(() => read(list(env.url(), { max: 2 }), { X: "a://1,a://2,a://3" })).message,
    "(at most 2 items), got 3",
  );
});

test("indexes go by number, from anywhere, with gaps", () => {
  equal(
    read(list(string()), {
      X_10: "c",
      X_1: "a",
      X_2: "b",
      X_3: "",
      X_99999999999999999999998: "d",
      X_99999999999999999999999: "e",
      X_1_NOTE: "no",
    }),
    ["a", "b", "c", "d", "e"],
  );
  equal(read(list(string()), { X_01: "a", X_02: "b" }), ["a", "b"]);
  includes(thrown(() => read(list(string()), { X_01: "a", X_1: "b" })).message, "X_01 and X_1 are the same item");
});

test("indexes change and extend a whole value", () => {
  equal(
    unmarshal({ user: list(string()) }, { USER_1: "dad", USER_3: "mom" }, { base: { user: ["me", "you", "them"] } })
      .user,
    ["me", "dad", "them", "mom"],
  );
  equal(read(list(string()), { X: "a,b", X_0: "c" }), ["c", "b"]);
  equal(read(list(string()), [{ X: "a" }, { X_1: "b" }]), ["a"]);
  equal(read(list(string(), { default: ["a", "b"] }), { X_1: "c" }), ["c"]);
  equal(read(list({ a: int(), b: int() }), [{ X_5_A: "1" }, { X_5_A: "9", X_5_B: "2" }]), [{ a: 1, b: 2 }]);
});

test("nested collections", () => {
  const shape = {
    system: list({ name: string(), signal: list(int(), { optional: true }), ion: map(string(), { optional: true }) }),
  };
  const source = {
    SYSTEM_0_NAME: "a",
    SYSTEM_1_NAME: "b",
    SYSTEM_1_SIGNAL_0: "12",
    SYSTEM_1_SIGNAL_1: "77",
    "SYSTEM_1_ION_reactor-1": "hot",
  };
  equal(unmarshal(shape, source).system, [
    { name: "a", signal: undefined, ion: undefined },
    { name: "b", signal: [12, 77], ion: { "reactor-1": "hot" } },
  ]);
});

test("maps of objects, maps of lists and lists of maps", () => {
  const shape = {
    db: map({ host: string(), port: int(), adminPort: int({ optional: true }) }),
    m: map(list(int())),
    l: list(map(string())),
  };
  const source = { DB_eu_west_HOST: "h", DB_eu_west_PORT: "1", DB_eu_west_ADMIN_PORT: "2", M_a_b: "1,2", L_0_k: "v" };
  const value = { db: { eu_west: { host: "h", port: 1, adminPort: 2 } }, m: { a_b: [1, 2] }, l: [{ k: "v" }] };
  equal(unmarshal(shape, source), value);
  equal(env.marshal(shape, value), source);
  equal(read(map(list(int())), { X_a_0: "1", X_a_1: "2" }), { a: [1, 2] });
});

test("maps: whole values, merging and keys", () => {
  equal(read(map(string()), { X: 'a:http://h:1, "b:c" : "d,e"' }), { a: "http://h:1", "b:c": "d,e" });
  equal(read(map(int(), { separator: ";", pairSeparator: "=" }), [{ X_b: "3" }, { X: "a=1;b=2" }, { X: "c=0" }]), {
    a: 1,
    b: 3,
  });
  equal(read(map(int(), { key: env.oneOf(["red"]) }), { X_RED: "1" }), { red: 1 });
  includes(thrown(() => read(map(int(), { key: env.port() }), { X: "http:1" })).message, "X_http  has a bad key");
});

test("JSON in a variable, as text or parsed", () => {
  const peers = list({ id: env.bigint(), poolSize: int({ default: 1 }) });
  equal(read(peers, { X: '[{"id":9223372036854775807,"pool_size":2}]', X_1_ID: "1" }), [
    { id: 9223372036854775807n, poolSize: 2 },
    { id: 1n, poolSize: 1 },
  ]);
  equal(read(peers, { X: [{ id: 1 }] }), [{ id: 1n, poolSize: 1 }]);
  equal(read({ host: string(), port: int() }, { X: { host: "h", port: 1 }, X_PORT: 2 }), { host: "h", port: 2 });
  equal(
    problems(() => read(peers, { X: '[{"id":1,"pool":2}]' }, { unknown: "error" })),
    ["unknown X[0].pool"],
  );
});

test("a bad item names its own variable or position", () => {
  const schema = env.schema({ peers: list({ host: string(), port: env.port() }) }, { prefix: "APP" });
  const [issue] = thrown(() => unmarshal(schema, { APP_PEERS_1_HOST: "h", APP_PEERS_1_PORT: "x" })).issues;
  equal([issue.name, issue.path], ["APP_PEERS_1_PORT", ["peers", 0, "port"]]);
  includes(
    thrown(() => unmarshal(schema, { APP_PEERS_0_HOTS: "h", APP_PEERS_0_PORT: "1" })).message,
    "Did you mean APP_PEERS_0_HOTS",
  );
  includes(
    thrown(() => read(list(int()), env.dotenv("X=1,b"))).message,
    'X  expected an integer, got "b", at X[1] (.env:1)',
  );
});

test("a source that cannot list is probed up to the first gap", () => {
  const source = (variables) => (name) => variables[name];
  equal(read(list(int()), source({ X_1: "1", X_2: "2", X_4: "4" })), [1, 2]);
  equal(read(list({ l: list(int()) }), source({ X_0_L_1: "1" })), [{ l: [1] }]);
  equal(read(map(int()), [source({ X_a: "2" }), { X: "a:1" }]), { a: 2 });
});

test("a collection takes nothing that a sibling declares", () => {
  const shape = {
    db: map(string()),
    dbUrl: string(),
    dbHosts: list(string()),
    dbPin: env.secret(string({ optional: true })),
  };
  const value = unmarshal(shape, { DB_a: "1", DB_URL: "u", DB_HOSTS_0: "h", DB_PIN_FILE: "" });
  equal(value, { db: { a: "1" }, dbUrl: "u", dbHosts: ["h"], dbPin: undefined });
  equal(env.marshal(shape, { ...value, db: { URL: "mine" } }), { DB: '{"URL":"mine"}', DB_URL: "u", DB_HOSTS: "h" });
});
