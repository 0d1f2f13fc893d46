// Settings that nearly miss their fields, so that a default could win in silence.
import * as env from "envcodec";
import { xml } from "envcodec/xml";
import { yaml } from "envcodec/yaml";
import { equal, includes, problems, test, thrown, warningsOf } from "../harness.ts";

const { string, int, list, map, document, unmarshal } = env;
const strictly = (shape, source) => unmarshal(shape, source, { unknown: "error" });
const said = (shape, source, options = {}) =>
  warningsOf((onWarning) => unmarshal(shape, source, { ...options, onWarning })).map(
    ({ name, message }) => `${name} ${message}`,
  );

const server = { server: { port: int({ default: 1 }), tls: { on: env.boolean({ default: true }) } } };

test("a key that is a path reaches its field", () => {
  const texts = [
    "server.port: 9090\nserver.tls.on: false",
    "server.port: 9090\nserver:\n  tls.on: false",
    "server.tls: { on: false }\nserver: { port: 9090, tls: {} }",
    '"Server:Port": 9090\n"Server:Tls:On": false',
    "SERVER__PORT: 9090\nSERVER__TLS__ON: false",
    "SERVER_PORT: 9090\nserver-tls-on: false",
  ];
  for (const text of texts)
    equal(strictly(server, yaml.parse(text)), { server: { port: 9090, tls: { on: false } } }, text);
  equal(strictly(env.schema(server, { prefix: "APP" }), document({ APP_SERVER_PORT: 2 })).server.port, 2);
});

test("a key that is a path reaches a map, a list and a variant", () => {
  const shape = {
    level: map(string()),
    hosts: list(string()),
    peers: list({ host: string(), port: int() }),
    store: env.variant("kind", { s3: { bucket: string() }, disk: {} }),
  };
  const text = `level.org.shop: debug\nlevel: { root: info }\nhosts[1]: b\nhosts[0]: a\npeers[0].host: h\npeers.0.port: 1
store.kind: s3\nstore.bucket: b`;
  equal(strictly(shape, yaml.parse(text)), {
    level: { root: "info", "org.shop": "debug" },
    hosts: ["a", "b"],
    peers: [{ host: "h", port: 1 }],
    store: { kind: "s3", bucket: "b" },
  });
});

test("a path is held to the same rules as a nested key", () => {
  includes(thrown(() => unmarshal(server, yaml.parse("server.port: 1\nserver: { port: 2 }"))).message, "given twice");
  includes(thrown(() => unmarshal(server, yaml.parse("\nserver.port: x"))).message, "at server.port (document:2)");
  equal(
    problems(() => strictly(server, yaml.parse("server.prot: 1"))),
    ["unknown server.prot"],
  );
});

test("a key that only starts like a field is left to its own", () => {
  const shape = { db: env.group({ host: string() }, { optional: true }), dbName: string(), pool: int({ default: 1 }) };
  equal(strictly(shape, document({ db_name: "shop" })), { db: undefined, dbName: "shop", pool: 1 });
  equal(unmarshal(shape, document({ db_name: "shop", db_other: 1, "pool.size": 2 })), {
    db: undefined,
    dbName: "shop",
    pool: 1,
  });
});

test("a document may use a field's name or alias", () => {
  const shape = { timeout: int({ name: "TIMEOUT_SECONDS", default: 1 }), region: string({ aliases: ["AWS_REGION"] }) };
  equal(strictly(shape, document({ TIMEOUT_SECONDS: 4, AWS_REGION: "eu" })), { timeout: 4, region: "eu" });
  equal(strictly(shape, document({ timeoutSeconds: 4, region: "eu" })).timeout, 4);
  equal(strictly({ g: env.group({ a: int() }, { name: "OLD" }) }, document({ old: { a: 1 } })), { g: { a: 1 } });
});

test("a name in a .env file that nearly matches an unset field is warned of", () => {
  const schema = env.schema({ port: int({ default: 1 }), poolSize: int({ optional: true }) }, { prefix: "APP" });
  for (const name of ["APP_PROT", "app_port", "port", "PORT", "APP.PORT", "APP_PORTS"])
    equal(said(schema, env.dotenv(`${name}=2`)), [`${name} is not read. Did you mean APP_PORT?`]);
  equal(said(schema, env.dotenv("APP_POOLSIZE=2")).length, 1);
  equal(said(schema, [env.dotenv("APP_PROT=2"), env.dotenv("A=1")], { unknown: "warn" }).length, 1);
  equal(said(schema, [{ APP_PORT: "3" }, env.dotenv("APP_PROT=2")]), []);
  equal(said(schema, { APP_PROT: "2" }), []);
});

test("names that differ on purpose are quiet", () => {
  const names = ["REDIS_HOST", "HTTP_PORT", "URL_1", "PG_HOST"];
  const shape = Object.fromEntries(names.map((name) => [name, string({ default: "a" })]));
  equal(said(shape, env.dotenv("REDIS_PORT=1\nHTTPS_PORT=1\nURL_2=a\nPA_HOST=a")), []);
});

test("a name that is not spelt as variables are says which one it misses", () => {
  const tagged = env.schema({ override: int({ name: "manual_override", default: 1 }) }, { prefix: "APP" });
  equal(said(tagged, { APP_MANUAL_OVERRIDE: "2" }), [
    "APP_MANUAL_OVERRIDE is not read, as its field is named APP_manual_override: rename one",
  ]);
  equal(said(tagged, { APP_manual_override: "2" }), []);
  includes(said({ g: env.group({ a: int({ default: 1 }) }, { name: "MY_" }) }, { MY_A: "2" })[0], "MY_A", "MY__A");
});

test("XML lists and settings as .NET writes them", () => {
  const shape = { list: list({ key: string() }) };
  const read = (inner) => unmarshal(shape, xml.parse(`<c><list>${inner}</list></c>`)).list;
  equal(read('<clear/><add key="a"/><add key="b"/>'), [{ key: "a" }, { key: "b" }]);
  equal([read('<clear/><add key="a"/>'), read("<clear/>")], [[{ key: "a" }], []]);
  includes(thrown(() => read('<remove key="a"/><add key="b"/>')).message, "several kinds");
  const settings = xml.parse(
    '<c><appSettings><clear/><add key="Port" value="2"/><add key="Db:Host" value="h"/></appSettings></c>',
  );
  equal(strictly({ appSettings: { port: int({ default: 1 }), db: { host: string() } } }, settings), {
    appSettings: { port: 2, db: { host: "h" } },
  });
});

test("YAML's own tags load, and CDATA is kept", () => {
  const shape = { at: env.date(), key: env.bytes(), n: env.number() };
  equal(unmarshal(shape, yaml.parse("at: !!timestamp 2025-04-03\nkey: !!binary |\n  AP\n  8=\nn: !!float 1")), {
    at: new Date("2025-04-03"),
    key: Uint8Array.of(0, 255),
    n: 1,
  });
  equal(thrown(() => yaml.parse("a: !!python/name x")).message.includes("quote"), false);
  equal(unmarshal({ a: string() }, xml.parse("<c><a>\n  <![CDATA[\n x \n]]>\n</a></c>")).a, "\n x \n");
});

test("an empty string in a document is called empty, with its line", () => {
  const [{ message, origin }] = thrown(() =>
    unmarshal({ db: { host: string() } }, yaml.parse('db:\n  host: ""')),
  ).issues;
  equal([message.startsWith("is empty"), origin], [true, { label: "document", line: 2 }]);
});

test("a missing name is shown a slip in one of its short words, but no name that differs on purpose", () => {
  const said = (name, given) => thrown(() => unmarshal({ v: string({ variable: name }) }, { [given]: "x" })).message;
  const slips = { DBHOST: "DB_HOST", BD_HOST: "DB_HOST", USERID: "USER_ID", MAXSIZE: "MAX_SIZE", DB_UR: "DB_URL" };
  for (const [given, name] of Object.entries(slips)) includes(said(name, given), `Did you mean ${given} `);
  const others = { HTTP_PORT: "HTTPS_PORT", PG_HOST: "PA_HOST", POOL_MIN: "POOL_MAX", CACHE_URL_2: "CACHE_URL" };
  for (const [given, name] of Object.entries(others)) includes(said(name, given), "is missing: set it to");
});
