// Values that are computed from typed ones.
import * as env from "envcodec";
import { equal, excludes, includes, problems, rejected, test, thrown, warningsOf } from "../harness.ts";
import { MARKERS } from "../markers.ts";

const { string, int, list, transform, unmarshal, marshal } = env;
const [WORD] = MARKERS;

const fail = (message) => {
  throw new Error(message);
};
const seconds = transform(
  int({ default: 1 }),
  (count) => count * 1000,
  (milliseconds) => milliseconds / 1000,
);
const address = transform({ host: string(), port: int({ default: 80 }) }, ({ host, port }) => `${host}:${port}`);
const whole = transform(
  env.schema({ port: int(), hosts: list(string(), { default: [] }) }, { prefix: "APP" }),
  ({ port, hosts }) => ({ port, hosts: new Set(hosts), admin: port + 1 }),
);

test("a transform stands over a field, a shape, an item or a whole schema, in every layer", () => {
  const shape = {
    wait: seconds,
    db: address,
    waits: list(seconds),
    note: transform(string({ optional: true }), (text) => text ?? "none"),
  };
  const sources = [
    { WAIT: "2", DB_HOST: "h", WAITS: "3" },
    env.document({ wait: 2, db: { host: "h" }, waits: [3] }),
    env.flags(["--wait=2", "--db-host=h", "--waits=3"]),
  ];
  for (const source of sources)
    equal(unmarshal(shape, source), { wait: 2000, db: "h:80", waits: [3000], note: "none" });
  equal(unmarshal(whole, { APP_PORT: "1" }).admin, 2);
  equal(
    env
      .describe(shape)
      .map((row) => [row.name, row.default])
      .slice(0, 3),
    [
      ["WAIT", "1"],
      ["DB_HOST", undefined],
      ["DB_PORT", "80"],
    ],
  );
  equal(JSON.parse(env.usage(whole, { format: "json-schema" })).properties.port.anyOf[0].type, "integer");
  equal(env.defaults(shape), { wait: 1000, note: "none" });
});

test("what a transform throws is an issue, and it is not called with bad input", () => {
  const shape = {
    a: transform(int(), () => fail("is unlucky")),
    g: transform({ b: int() }, () => fail("does not add up")),
  };
  const { issues } = thrown(() => unmarshal(shape, env.dotenv("A=13\nG_B=1")));
  equal(
    issues.map(({ name, message, origin }) => [name, message, origin?.line]),
    [
      ["A", "is unlucky", 1],
      ["G", "does not add up", undefined],
    ],
  );
  equal(
    problems(() => unmarshal(shape, { A: "x" })),
    ["invalid A", "missing G_B"],
  );
});

test("marshal needs the inverse, and says so", () => {
  equal(marshal({ a: seconds, b: list(seconds) }, { a: 2000, b: [3000] }), { A: "2", B: "3" });
  includes(thrown(() => marshal({ db: address }, { db: "h:80" })).message, "DB", "inverse");
  equal(
    problems(() => marshal({ a: seconds }, { a: 1500 })),
    ["invalid A"],
  );
  equal([env.validate({ a: seconds }, { a: 2000 }).length, env.validate({ a: seconds }, { a: 1500 }).length], [0, 1]);
});

test("force and base give a transform's result", () => {
  const shape = { wait: seconds, db: address };
  const given = { wait: 5, db: "given" };
  equal(unmarshal(shape, { WAIT: "bad" }, { force: given }), given);
  equal(unmarshal(shape, {}, { base: given }), given);
  equal(unmarshal(shape, { WAIT: "2", DB_HOST: "h" }, { base: given }), { wait: 2000, db: "h:80" });
  equal(unmarshal({ waits: list(seconds, { default: [5, "2"] }) }, {}).waits, [5, 2000]);
  const { port, admin, hosts } = unmarshal(whole, { APP_HOSTS: "a" }, { force: { port: 7, hosts: new Set(["b"]) } });
  equal([port, admin, [...hosts]], [7, 8, ["b"]]);
  equal(unmarshal(whole, { APP_PORT: "1" }, { force: { admin: 9 } }).admin, 9);
  equal(unmarshal(whole, { APP_PORT: "1" }, { base: { port: 5, admin: 9 } }).admin, 2);
});

test("deferMissing puts off a transform's whole result", async () => {
  const { db } = Object.getOwnPropertyDescriptors(unmarshal({ db: address }, {}, { deferMissing: true }));
  equal(problems(db.get), ["missing DB_HOST"]);
  const value = await env.unmarshalAsync(whole, {}, { deferMissing: true });
  equal(
    problems(() => value.admin),
    ["missing APP_PORT"],
  );
});

test("a result that was made from a secret is never shown", () => {
  const reversed = (text) => [...text].reverse().join("");
  const login = transform(
    { user: string(), pin: env.secret() },
    ({ user, pin }) => ({ user, key: reversed(pin.reveal()) }),
    ({ key }) => fail(key),
  );
  const schema = env.schema({ login }, { validate: ({ login }) => `${login.user} cannot use ${login.key}` });
  const source = { LOGIN_USER: "ann", LOGIN_PIN: reversed(WORD) };
  const { issues } = thrown(() => unmarshal(schema, source));
  equal(issues[0].message, "ann cannot use [redacted]");
  const result = { login: { user: "ann", key: WORD } };
  const twice = { a: transform(login, ({ key }) => fail(key)) };
  const shown = [
    env.explain(schema, source),
    env.explain(schema, {}, { force: result }),
    env.explain(twice, { A_USER: "a", A_PIN: reversed(WORD) }),
  ];
  excludes(JSON.stringify([shown, thrown(() => marshal(schema, result)), env.validate(schema, result)]), WORD);
});

test("a transformed schema keeps its shape, and is a Standard Schema of its result", () => {
  const inner = env.schema({ ttl: env.int() }, { prefix: "APP" });
  const app = env.transform(inner, ({ ttl }) => ({ ms: ttl * 1000 }));
  equal(app.shape === inner.shape, true);
  equal(app["~standard"].validate({ APP_TTL: "2" }), { value: { ms: 2000 } });
  equal(app["~standard"].validate({}).issues.length, 1);
  equal(env.withJsonSchema(app)["~standard"].jsonSchema.input({ target: "draft-07" }).required, ["APP_TTL"]);
  equal(env.unmarshal({ cache: env.group(app, { optional: true }) }, {}), { cache: undefined });
  equal(env.unmarshal({ cache: env.group(app, { optional: true }) }, { APP_TTL: "1" }), { cache: { ms: 1000 } });
  thrown(() => env.schema({ ...app }), env.SchemaError);
});

const timed = (ttl) =>
  transform(env.schema({ ttl, db: { host: string({ default: "db" }) } }), (c) => ({
    ttl: c.ttl * 1000,
    refresh: c.ttl * 500,
    db: { ...c.db, url: `pg://${c.db.host}` },
  }));

function withWarnings(shape, source, options) {
  let value: unknown;
  const warnings = warningsOf((onWarning) => {
    value = unmarshal(shape, source, { ...options, onWarning });
  });
  return [value, warnings.map(({ message }) => /in (\w+) that its transform changes, so (.*):/.exec(message).slice(1))];
}

test("a given member goes into a transform only if the transform leaves it as it is", () => {
  const given = { ttl: 2000, db: { host: "test" } };
  const db = { host: "test", url: "pg://test" };
  const stale = (kind) => [{ ttl: 2000, refresh: 3000, db }, [[kind, "refresh does not follow from it"]]];
  equal(withWarnings(timed(int()), { TTL: "6" }, { force: given }), stale("force"));
  equal(withWarnings(timed(int({ default: 6 })), {}, { base: given }), stale("base"));
  equal(withWarnings(timed(int()), { TTL: "6" }, { base: given }), [{ ttl: 6000, refresh: 3000, db }, []]);
  equal(withWarnings(timed(int()), { TTL: "6" }, { force: { db: given.db } }), [{ ttl: 6000, refresh: 3000, db }, []]);
  const whole = { ttl: 2000, refresh: 1000, db };
  for (const source of [{}, { TTL: "6" }]) equal(withWarnings(timed(int()), source, { force: whole }), [whole, []]);
});

test("a given member that a transform only tidies goes into it", () => {
  const app = transform(env.schema({ url: string({ default: "https://prod" }), ttl: int({ default: 1 }) }), (c) => {
    const url = c.url.replace(/\/$/, "");
    return { url, api: `${url}/api`, ttl: c.ttl * 1000 };
  });
  const force = { url: "http://test/", ttl: 5000 };
  equal(withWarnings(app, {}, { force }), [{ ...force, api: "http://test/api" }, []]);
});

test("a transform that has only a result to go on says so, and shows no secret's key", () => {
  equal(withWarnings(timed(int()), {}, { force: { ttl: 2000 } })[1], [["force", "refresh may be wrong"]]);
  const item = transform({ ttl: int(), host: string() }, (c) => ({ ...c, ttl: c.ttl * 1000, refresh: c.ttl * 500 }));
  const fallback = { a: { ttl: 2000, refresh: 1000, host: "d" } };
  const listed = { x: env.map(item, { keysFrom: "names", default: fallback }) };
  equal(withWarnings(listed, {}, {}), [{ x: fallback }, []]);
  equal(withWarnings(listed, { X_A_HOST: "h" }, {})[1], [["default", "refresh may be wrong"]]);
  const force = { x: new env.Secret({ [WORD]: { ttl: 2, host: "h" } }) };
  const warnings = warningsOf((onWarning) => unmarshal({ x: env.secret(env.map(item)) }, {}, { force, onWarning }));
  equal(warnings.length, 1);
  excludes(JSON.stringify(warnings), WORD);
});

test("a configuration that deferMissing puts off as a whole says so, and throws at any use", () => {
  let config: object;
  const [warning, more] = warningsOf((onWarning) => {
    config = unmarshal(timed(int()), {}, { deferMissing: true, force: { db: { host: "a" } }, onWarning });
  });
  includes(warning.message, "put off as a whole", "TTL");
  equal(more, undefined);
  for (const use of [() => config.db, () => ({ ...config }), () => JSON.stringify(config), () => "db" in config])
    equal(problems(use), ["missing TTL"]);
  equal(env.defaults(timed(int())), {});
  equal(
    warningsOf((onWarning) => unmarshal(timed(int()), { TTL: "1" }, { deferMissing: true, onWarning })),
    [],
  );
});

test("an asynchronous read awaits a transform, once, wherever it stands", async () => {
  let calls = 0;
  const doubled = () =>
    transform(
      int(),
      async (n) => {
        calls++;
        return n > 9 ? fail("is above 9") : n * 2;
      },
      (n) => n / 2,
    );
  const shape = {
    a: doubled(),
    b: list(doubled()),
    c: transform(
      env.union([doubled(), string()]),
      async (value) => [value],
      ([value]) => value,
    ),
  };
  const app = transform(
    env.schema(shape, { validate: ({ a }) => (a === 2 ? undefined : "was early") }),
    async (c) => c,
    (c) => c,
  );
  const value = await env.unmarshalAsync(app, async (name) => ({ A: "1", B: "2,3", C: "4" })[name]);
  equal([value, calls], [{ a: 2, b: [4, 6], c: [8] }, 4]);
  equal(marshal(app, value), { A: "1", B: "2,3", C: "4" });
  includes((await rejected(env.unmarshalAsync({ a: doubled() }, { A: "10" }))).message, "A  is above 9");
  const { letters } = await env.unmarshalAsync(
    { letters: transform(string(), (text) => text[Symbol.iterator]()) },
    { LETTERS: "ab" },
  );
  equal(letters.next().value, "a");
});

test("a read that cannot wait keeps a transform's promise, and says so", async () => {
  let value: Promise<number>;
  const warnings = warningsOf((onWarning) => {
    value = unmarshal({ a: transform(int(), async (n) => n) }, { A: "1" }, { onWarning }).a;
  });
  includes(warnings[0].message, "promise", "loadAsync");
  equal(await value, 1);
});

test("a result that only looks like a promise is not awaited", async () => {
  // biome-ignore lint/suspicious/noThenProperty: a query builder has one
  const builder = { then: () => fail("was run") };
  const shape = { query: transform(string(), () => builder) };
  const onWarning = ({ message }) => fail(message);
  equal((await env.unmarshalAsync(shape, { QUERY: "a" }, { onWarning })).query === builder, true);
  equal(unmarshal(shape, { QUERY: "a" }, { onWarning }).query === builder, true);
});

test("a number that a transform scales and then bounds is not taken for a tidied one", () => {
  const bounded = transform(env.schema({ ttl: int() }), (c) => {
    const ttl = Math.min(c.ttl * 1000, 60_000);
    return { ttl, refresh: ttl / 2 };
  });
  equal(withWarnings(bounded, { TTL: "6" }, { force: { ttl: 2000 } }), [
    { ttl: 2000, refresh: 3000 },
    [["force", "refresh does not follow from it"]],
  ]);
});

test("a member that is new at each call of a transform is not called stale", () => {
  let calls = 0;
  const app = transform(env.schema({ ttl: int() }), (c) => ({ ttl: c.ttl * 1000, isOn: () => true, id: calls++ }));
  for (const source of [{ TTL: "6" }, {}]) equal(withWarnings(app, source, { force: { ttl: 2000 } })[1], []);
});

test("a string that a transform adds to is not fed back, and what would follow from it is named", () => {
  const app = transform(env.schema({ url: string({ default: "https://prod" }) }), ({ url }) => ({
    url: `${url}/v1`,
    health: `${url}/health`,
  }));
  equal(withWarnings(app, {}, { force: { url: "http://test/v1" } }), [
    { url: "http://test/v1", health: "https://prod/health" },
    [["force", "health does not follow from it"]],
  ]);
});
