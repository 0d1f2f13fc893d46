// Rules across fields and modes, and values that a test forces.
import * as env from "envcodec";
import { equal, includes, problems, rejected, test, thrown, warningsOf } from "../harness.ts";

const { string, int, unmarshal } = env;

test("requiredIn makes an optional field, group or default required in some modes", () => {
  const inProduction = { optional: true, requiredIn: ["production"] };
  const shape = {
    a: env.secret(string(inProduction)),
    b: env.list(int(), inProduction),
    c: env.group({ d: int() }, inProduction),
    e: env.variant("kind", { x: {} }, inProduction),
    f: string({ default: "laptop", requiredIn: ["production"] }),
  };
  equal(unmarshal(shape, {}), { a: undefined, b: undefined, c: undefined, e: undefined, f: "laptop" });
  const missing = ["A", "B", "C_D", "E_KIND", "F"].map((name) => `missing ${name}`);
  equal(
    problems(() => unmarshal(shape, { NODE_ENV: "production" })),
    missing,
  );
  equal(
    problems(() => unmarshal(shape, {}, { mode: "production" })),
    missing,
  );
  equal(
    env.describe(shape).map(({ requiredIn }) => requiredIn),
    Array(5).fill(["production"]),
  );
  for (const format of ["table", "dotenv", "help"]) includes(env.usage({ a: shape.a }, { format }), "in production");
});

test("validate may report several problems, each at its own variable", async () => {
  const shape = { db: { min: int(), max: int({ default: 1 }) }, peers: env.list({ host: string() }), j: env.json() };
  const complaints = [["db", "min"], ["db", "max"], ["db"], ["peers", 0, "host"], ["j", "inner"], []].map((path) => ({
    path,
    message: "is off",
  }));
  const source = env.dotenv("APP_DB_MIN=2\nAPP_PEERS_0_HOST=h\nAPP_J={}");
  const schemaWith = (validate) => env.schema(shape, { prefix: "APP", validate });
  const { issues } = thrown(() =>
    unmarshal(
      schemaWith(() => complaints),
      source,
    ),
  );
  equal(
    issues.map(({ name, origin, message }) => `${name} ${origin?.line} ${message}`),
    [
      "APP_DB_MIN 1 is off",
      "APP_DB_MAX undefined is off",
      "APP_DB undefined is off",
      "APP_PEERS_0_HOST 2 is off",
      "APP_J 3 is off",
      "APP undefined is off",
    ],
  );
  equal(issues[3].path, ["peers", 0, "host"]);
  equal(
    (
      await rejected(
        env.unmarshalAsync(
          schemaWith(async () => complaints),
          source,
        ),
      )
    ).issues.length,
    6,
  );
  equal(
    unmarshal(
      schemaWith(() => []),
      source,
    ).db.min,
    2,
  );
  const inner = { g: env.group({ a: int() }, { validate: () => [{ path: ["a"], message: "is off" }] }) };
  equal(
    problems(() => unmarshal(inner, { G_A: "1" })),
    ["invalid G_A"],
  );
});

test("a validate that answers true is a mistake in the schema", () => {
  const shape = { a: int({ validate: (n) => n > 5 }) };
  includes(thrown(() => unmarshal(shape, { A: "9" }), env.SchemaError).message, "A", "return a message");
});

test("force stands above every source, for each kind of field", () => {
  const shape = {
    port: int(),
    db: { pin: env.secret(), host: string() },
    hosts: env.list(string()),
    store: env.variant("kind", { s3: { bucket: string() }, disk: { path: string() } }),
    pair: env.composite({ read: ({ lookup }) => lookup("PAIR_A"), write: (a) => ({ PAIR_A: a }) }),
  };
  const machine = { PORT: "bad", DB_PIN: "low", DB_HOST: "h", HOSTS_0: "low", STORE_KIND: "s3", PAIR_A: "low" };
  const force = { port: 1, db: { pin: new env.Secret("1") }, hosts: [], store: { kind: "disk", path: "/" }, pair: "x" };
  const sources = [env.flags(["--port=2"]), machine];
  equal(unmarshal(shape, sources, { force }), { ...force, db: { ...force.db, host: "h" } });
  equal(env.explain(shape, sources, { force }).variables[0].origin, { label: "force" });
  equal(
    problems(() => unmarshal({ port: env.port() }, {}, { force: { port: -1 } })),
    ["invalid PORT"],
  );
});

test("a validate function that returns false accepts the value, with a warning", () => {
  const said = (validate) =>
    warningsOf((onWarning) => equal(unmarshal({ n: int({ validate }) }, { N: "1" }, { onWarning }), { n: 1 }));
  includes(said((n) => n > 5)[0].message, "validate returned false", "return a message");
  equal(
    said((n) => (n > 5 ? "is above 5" : undefined)),
    [],
  );
});

test("requiredIn with except requires a setting in every other mode, and where no mode is set", () => {
  const requiredIn = { except: ["test"] };
  const shape = {
    key: env.secret(string({ default: "dummy", requiredIn })),
    hosts: env.list(string(), { optional: true, requiredIn }),
    mail: env.group({ host: string() }, { optional: true, requiredIn }),
  };
  const inTest = { key: new env.Secret("dummy"), hosts: undefined, mail: undefined };
  equal(unmarshal(shape, { NODE_ENV: "test" }), inTest);
  equal(unmarshal(shape, { NODE_ENV: "production" }, { mode: "test" }), inTest);
  for (const source of [{}, { NODE_ENV: "production" }, { NODE_ENV: "testing" }])
    equal(
      problems(() => unmarshal(shape, source)),
      ["missing KEY", "missing HOSTS", "missing MAIL_HOST"],
    );
  equal(env.validate(shape, inTest), []);
  equal(env.marshal(shape, inTest, { omitDefaults: true }), { KEY: "dummy" });
  equal(
    env.describe(shape).map((row) => row.requiredExceptIn),
    [["test"], ["test"], ["test"]],
  );
  includes(env.usage(shape, { format: "help" }), "required except in test");
});

test("the validate function of a list, map or union waits for a member that deferMissing has put off", () => {
  const item = { id: string(), host: string() };
  const validate = (items) => (Object.values(items).every(({ host }) => host) ? undefined : "lacks a host");
  const cases = [
    [env.list(item, { validate }), { X_0_ID: "a" }],
    [env.map(item, { validate }), { X_0_ID: "a" }],
    [env.map(item, { validate, keysFrom: "names" }), { X_NAMES: "0", X_0_ID: "a" }],
    [env.union([env.list(item)], { validate }), { X_0_ID: "a" }],
  ];
  for (const [x, source] of cases) {
    const first = unmarshal({ x }, source, { deferMissing: true }).x[0];
    equal([first.id, problems(() => first.host)], ["a", ["missing X_0_HOST"]]);
  }
});
