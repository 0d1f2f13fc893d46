import * as env from "envcodec";
import { equal, excludes, includes, problems, test, thrown, warningsOf } from "../harness.ts";

const { string, int, unmarshal } = env;
const names = (schema) => env.describe(schema).map(({ name }) => name);

test("a nested group with a default", () => {
  equal(unmarshal({ mongo: { uri: string(), dbName: string({ default: "geo" }) } }, { MONGO_URI: "x" }), {
    mongo: { uri: "x", dbName: "geo" },
  });
});

test("one schema under two prefixes", () => {
  const schema = env.schema({ id: int() }, { prefix: "other" });
  const source = { PROJECT_A_ID: "1", PROJECT_B_ID: "2", OTHER_ID: "3" };
  equal(
    ["PROJECT_A_", "PROJECT_B_", undefined].map((prefix) => unmarshal(schema, source, { prefix }).id),
    [1, 2, 3],
  );
});

test("aliases come next, but a higher layer's comes first", () => {
  const schema = env.schema({ region: string({ aliases: ["AWS_REGION"] }) }, { prefix: "app" });
  equal(unmarshal(schema, { APP_REGION: "a", AWS_REGION: "b" }).region, "a");
  equal(unmarshal(schema, { AWS_REGION: "b" }).region, "b");
  equal(unmarshal(schema, [{ AWS_REGION: "b" }, { APP_REGION: "a" }]).region, "b");
});

test("a name is taken as written", () => {
  const shape = { cache: string({ name: "npm_config_cache", aliases: ["NPM_CONFIG_CACHE"] }) };
  for (const name of ["npm_config_cache", "NPM_CONFIG_CACHE"]) equal(unmarshal(shape, { [name]: "x" }).cache, "x");
});

test("an inline group adds no name part", () => {
  equal(unmarshal({ db: env.group({ url: string() }, { inline: true }) }, { URL: "x" }), { db: { url: "x" } });
});

test("every problem comes in one error", () => {
  equal(
    problems(() => unmarshal({ a: string(), b: string(), c: int() }, { C: "abc" })),
    ["missing A", "missing B", "invalid C"],
  );
});

test("a group's validate", () => {
  const range = env.schema(
    { min: int(), max: int() },
    { validate: ({ min, max }) => (min <= max ? undefined : "min is above max") },
  );
  includes(thrown(() => unmarshal(range, { MIN: "5", MAX: "1" })).message, "min is above max");
  equal(unmarshal(range, { MIN: "5", MAX: "1" }, { validate: false }), { min: 5, max: 1 });
  equal(
    problems(() => unmarshal(range, { MIN: "5" })),
    ["missing MAX"],
  );
});

test("the error reads as a table, with origins and a suggestion", () => {
  const schema = env.schema({ port: env.port(), db: { url: env.url() }, timeout: env.duration() }, { prefix: "APP" });
  const error = thrown(() =>
    unmarshal(schema, [{ APP_TIMEOUT: "30" }, env.dotenv("\n\n\nAPP_PORT=80a\n\n\nAPP_DB_ULR=x")]),
  );
  equal(error.message.split("\n"), [
    "Invalid configuration (3 problems):",
    '  APP_PORT     expected a port (0-65535), got "80a" (.env:4)',
    "  APP_DB_URL   is missing. Did you mean APP_DB_ULR (.env:7)?",
    '  APP_TIMEOUT  expected a duration, got "30": add a unit, such as "30s" (environment)',
  ]);
  equal(error.issues[0], {
    code: "invalid",
    name: "APP_PORT",
    path: ["port"],
    message: 'expected a port (0-65535), got "80a"',
    origin: { label: ".env", line: 4 },
  });
  equal(JSON.parse(JSON.stringify(error)).issues.length, 3);
});

test("a missing variable says what to set, and suggests no name that is declared", () => {
  const shape = { hostA: string({ description: "First host" }), hostB: string() };
  equal(
    thrown(() => unmarshal(shape, { HOST_B: "x" })).issues[0].message,
    "is missing: set it to a string (First host)",
  );
  includes(thrown(() => unmarshal(shape, { HOST_A: "", HOST_B: "x" })).message, "is empty");
});

test("shown values are short and hold no control characters", () => {
  const { message } = thrown(() => unmarshal({ a: int() }, { A: `\x1b[2J\u202e\n${"x".repeat(500)}` }));
  excludes(message, "\x1b", "\u202e", "x".repeat(100));
  equal(message.split("\n").length, 2);
});

test("naming", () => {
  const shape = Object.fromEntries(
    ["poolSize", "TCPHosts", "s3Bucket", "allowedIPs", "useIPv6", "K8S_HOST", "log-level"].map((key) => [
      key,
      string(),
    ]),
  );
  equal(names(shape), ["POOL_SIZE", "TCP_HOSTS", "S3_BUCKET", "ALLOWED_IPS", "USE_IPV6", "K8S_HOST", "LOG_LEVEL"]);
  const nested = { db: { poolSize: int() } };
  equal(
    ["upper", "preserve", (key) => key.toLowerCase()].flatMap((naming) => names(env.schema(nested, { naming }))),
    ["DB_POOLSIZE", "db_poolSize", "db_poolsize"],
  );
  for (const prefix of ["app", "APP", "APP_", "APP__"])
    equal(names(env.schema(nested, { prefix, separator: "__" })), ["APP__DB__POOL_SIZE"]);
  equal(names({ inner: env.schema(nested, { prefix: "x" }), other: env.schema(nested) }), [
    "X_DB_POOL_SIZE",
    "OTHER_DB_POOL_SIZE",
  ]);
});

test("an empty value is unset, unless allowed", () => {
  equal(
    unmarshal({ a: string({ default: "d" }), b: string(), c: string({ allowEmpty: true }) }, [
      { A: "", B: "", C: "" },
      { B: "low", C: "low" },
    ]),
    { a: "d", b: "low", c: "" },
  );
  equal(unmarshal({ a: string() }, { A: "" }, { allowEmpty: true }), { a: "" });
});

test("defaults: a value, its text or a function, and never shared", () => {
  const shape = {
    a: env.duration({ default: "30s" }),
    b: env.date({ default: new Date(0) }),
    c: env.list(string(), { default: ["x"] }),
    d: env.json(undefined, { default: { deep: [] } }),
    e: int({ default: ({ lookup }) => Number(lookup("N")) + 1 }),
    f: string({ default: "" }),
    g: string({ optional: true }),
  };
  const wanted = { a: 30_000, b: new Date(0), c: ["x"], d: { deep: [] }, e: 2, f: "", g: undefined };
  const first = unmarshal(shape, { N: "1" });
  first.b.setTime(5);
  first.c.push("y");
  first.d.deep.push(1);
  equal(unmarshal(shape, { N: "1" }), wanted);
  equal(
    problems(() => unmarshal({ a: shape.a }, {}, { defaults: false })),
    ["missing A"],
  );
});

test("mistakes in a schema", () => {
  const mistakes = [
    [{ a: int({ default: "x" }) }, "A has a bad default"],
    [{ a: env.port({ default: 70_000 }) }, "bad default"],
    [{ a: env.list({ n: int({ default: 1.5 }) }) }, "bad default"],
    [{ a: env.list(int(), { default: "1,x" }) }, "bad default"],
    [{ dbUrl: string(), db: { url: string() } }, "dbUrl and db.url both use DB_URL"],
    [{ a: int({ short: "p" }), b: int({ short: "p" }) }, "both use -p"],
    [{ port: int(), b: int({ flag: "port" }) }, "both use --port"],
    [{ a: string }, "a is not a field"],
    [{ a: undefined }, "a is not a field"],
  ];
  for (const [shape, message] of mistakes) includes(thrown(() => env.schema(shape), env.SchemaError).message, message);
});

test("a bare shape that is changed is planned again", () => {
  const shape = { db: { a: int() } };
  unmarshal(shape, { DB_A: "1" });
  shape.db.a = string();
  equal(unmarshal(shape, { DB_A: "1" }), { db: { a: "1" } });
});

test("an optional group is absent, whole or an error", () => {
  const shape = {
    smtp: env.group(
      { host: string(), user: string(), port: int({ default: 25 }), tags: env.list(string(), { default: ["a"] }) },
      { optional: true },
    ),
  };
  equal(unmarshal(shape, {}), { smtp: undefined });
  equal(unmarshal(shape, { SMTP_HOST: "h", SMTP_USER: "u" }), {
    smtp: { host: "h", user: "u", port: 25, tags: ["a"] },
  });
  equal(
    problems(() => unmarshal(shape, { SMTP_PORT: "1" })),
    ["missing SMTP_HOST", "missing SMTP_USER"],
  );
});

test("a variant reads only its chosen branch", () => {
  const branches = { s3: { bucket: string(), path: string({ default: "/" }) }, disk: { path: string() } };
  const shape = { store: env.variant("kind", branches) };
  equal(unmarshal(shape, { STORE_KIND: "S3", STORE_BUCKET: "b" }), { store: { kind: "s3", bucket: "b", path: "/" } });
  equal(
    problems(() => unmarshal(shape, { STORE_KIND: "disk" })),
    ["missing STORE_PATH"],
  );
  equal(
    problems(() => unmarshal(shape, { STORE_KIND: "ftp" })),
    ["invalid STORE_KIND"],
  );
  equal(env.marshal(shape, { store: { kind: "disk", path: "/d" } }), { STORE_KIND: "disk", STORE_PATH: "/d" });
  equal(unmarshal({ store: env.variant("kind", branches, { default: { kind: "disk", path: "/tmp" } }) }, {}).store, {
    kind: "disk",
    path: "/tmp",
  });
  const optional = { store: env.variant("kind", branches, { optional: true }) };
  equal(unmarshal(optional, {}), { store: undefined });
  equal(
    problems(() => unmarshal(optional, { STORE_BUCKET: "b" })),
    ["missing STORE_KIND"],
  );
});

test("a composite makes one value of several variables", () => {
  const type = {
    type: "address",
    read({ name, lookup }) {
      const [host, port] = [lookup(`${name}_HOST`), lookup(`${name}_PORT`)];
      if (port === "0") throw new Error("port 0 is not an address");
      return host && port ? `${host}:${port}` : undefined;
    },
    write: (value, name) => ({ [`${name}_HOST`]: value.split(":")[0], [`${name}_PORT`]: value.split(":")[1] }),
  };
  const shape = {
    at: env.composite(type),
    more: env.list(env.composite(type)),
    by: env.map(env.composite(type)),
    spare: env.composite(type, { default: "d:1" }),
  };
  const value = { at: "h:1", more: ["a:2"], by: { "a b": "c:3" }, spare: "s:4" };
  equal(unmarshal(shape, env.marshal(shape, value)), value);
  equal(unmarshal({ spare: shape.spare }, {}), { spare: "d:1" });
  includes(thrown(() => unmarshal({ at: shape.at }, {})).message, "AT_HOST, AT_PORT");
  includes(thrown(() => unmarshal({ spare: shape.spare }, { SPARE_HOST: "h" })).message, "incomplete");
  includes(
    thrown(() => unmarshal({ at: shape.at }, { AT_HOST: "h", AT_PORT: "0" })).message,
    "port 0 is not an address",
  );
});

test("fromDefaults", () => {
  const schema = env.fromDefaults(
    { port: 80, rate: 0.5, on: false, db: { host: "h" }, tags: [], peers: [{ n: 1 }], key: string({ optional: true }) },
    { prefix: "a" },
  );
  equal(unmarshal(schema, { A_PORT: "1", A_ON: "yes", A_TAGS: "x,y", A_PEERS_0_N: "2" }), {
    port: 1,
    rate: 0.5,
    on: true,
    db: { host: "h" },
    tags: ["x", "y"],
    peers: [{ n: 2 }],
    key: undefined,
  });
  includes(thrown(() => env.fromDefaults({ a: { b: null } }), env.SchemaError).message, "a.b");
});

test("expand on a field", () => {
  const shape = {
    a: string({ expand: true }),
    b: string({ expand: true, default: "${HOST}/b" }),
    c: string(),
    d: env.list(string(), { expand: true }),
  };
  const value = unmarshal(shape, { HOST: "h$X", X: "1,2", A: "${HOST}:\\$", C: "$HOST", D: "$X,$HOST", D_3: "$X" });
  equal(value, { a: "h$X:$", b: "h$X/b", c: "$HOST", d: ["1", "2", "h$X", "1,2"] });
  equal(unmarshal(shape, env.marshal(shape, value)), value);
  includes(thrown(() => unmarshal({ a: shape.a }, { A: "${B:?ask ops}" })).message, "needs B: ask ops");
});

test("a deprecated field warns when it is set", () => {
  const shape = {
    a: int({ deprecated: "use B", default: 1 }),
    l: env.list(int(), { deprecated: true, optional: true }),
  };
  equal(
    warningsOf((onWarning) => unmarshal(shape, {}, { onWarning })),
    [],
  );
  equal(
    warningsOf((onWarning) => unmarshal(shape, { A: "2", L_0: "1" }, { onWarning })).map(
      ({ name, message }) => `${name} ${message}`,
    ),
    ["A is deprecated: use B", "L_0 is deprecated"],
  );
});

test("base lies above defaults and below sources", () => {
  const shape = { a: int({ default: 1 }), b: int({ default: 1 }), g: { u: env.url(), s: env.secret() } };
  const base = { a: 2, b: 2, g: { u: new URL("https://x.test"), s: new env.Secret("s") } };
  equal(unmarshal(shape, { B: "3" }, { base }), { ...base, b: 3 });
});

test("deferMissing throws when the value is read", () => {
  const shape = { a: int(), g: { b: int(), c: int({ default: 1 }) } };
  const value = unmarshal(shape, { A: "1" }, { deferMissing: true });
  equal([value.a, value.g.c], [1, 1]);
  equal(
    problems(() => value.g.b),
    ["missing G_B"],
  );
  equal(
    problems(() => unmarshal(shape, { A: "x" }, { deferMissing: true })),
    ["invalid A"],
  );
});

test("validate and defaults", () => {
  const shape = {
    a: env.port({ default: 80 }),
    g: { b: string(), c: env.list(int(), { default: [1] }) },
    s: env.secret(string({ optional: true })),
  };
  equal(env.defaults(shape), { a: 80, g: { c: [1] } });
  equal(env.validate(shape, { a: 1, g: { b: "x", c: [] }, s: new env.Secret("x") }), []);
  equal(
    env.validate(shape, { a: 70_000, g: { c: [1.5] }, s: "x" }).map(({ name }) => name),
    ["A", "G_B", "G_C_0", "S"],
  );
  equal(
    env.validate(shape, { a: "80", g: { b: 1, c: "1" } }).map(({ name }) => name),
    ["A", "G_B", "G_C"],
  );
  equal(env.validate(shape, 5).length > 0, true);
});

test("keys such as __proto__ are plain data", () => {
  const shape = {
    m: env.map(string()),
    j: env.json(),
    constructor: string({ optional: true }),
    toString: string({ name: "toString", optional: true }),
  };
  const value = unmarshal(shape, { M: "__proto__:a", M_constructor: "b", J: '{"__proto__":{"x":1}}' });
  equal(value, {
    ...JSON.parse('{"m":{"__proto__":"a","constructor":"b"},"j":{"__proto__":{"x":1}}}'),
    constructor: undefined,
    toString: undefined,
  });
  equal(unmarshal(shape, env.marshal(shape, value)), value);
  equal({}.x, undefined);
});
