// Groups that count only when they are switched on, and schemas that packages share.
import * as env from "envcodec";
import { yaml } from "envcodec/yaml";
import { equal, includes, problems, test, thrown } from "../harness.ts";

const { string, int, boolean, group, unmarshal, marshal } = env;

const mailWith = (enabled) => ({
  mail: group({ enabled, port: int(), tls: { pin: env.secret() } }, { when: "enabled" }),
});

test("a group that is switched off reads nothing else, and is quiet", () => {
  const leftovers = { MAIL_PORT: "bad", MAIL_TLS_PIN_FILE: "/gone" };
  const sources = [
    leftovers,
    { ...leftovers, MAIL_ENABLED: "off" },
    yaml.parse("mail: { enabled: false, port: x, tls: { pin: 1 } }"),
  ];
  for (const enabled of [boolean(), boolean({ optional: true }), boolean({ default: false })]) {
    for (const source of sources) {
      const { issues, warnings } = env.explain(mailWith(enabled), source, { unknown: "error" });
      equal([unmarshal(mailWith(enabled), source), issues, warnings], [{ mail: undefined }, [], []]);
    }
  }
});

test("a group that is switched on needs its members, and a bad switch is the only problem", () => {
  const shape = mailWith(boolean());
  equal(
    problems(() => unmarshal(shape, { MAIL_ENABLED: "1" })),
    ["missing MAIL_PORT", "missing MAIL_TLS_PIN"],
  );
  equal(
    problems(() => unmarshal(shape, { MAIL_ENABLED: "maybe" })),
    ["invalid MAIL_ENABLED"],
  );
  equal(unmarshal(shape, [env.flags(["--mail-enabled"]), { MAIL_PORT: "1", MAIL_TLS_PIN: "p" }]).mail.port, 1);
  equal(unmarshal(shape, { MAIL_ENABLED: "1" }, { force: { mail: { enabled: false } } }), { mail: undefined });
  const required = mailWith(boolean({ optional: true, requiredIn: ["production"] }));
  equal(
    problems(() => unmarshal(required, { NODE_ENV: "production" })),
    ["missing MAIL_ENABLED"],
  );
  thrown(() => env.schema({ a: group({ b: int() }, { when: "c" }) }), env.SchemaError);
});

test("any member may be the switch, and usage says which", () => {
  const shape = { sso: group({ id: env.secret(), issuer: string() }, { when: "id" }) };
  equal(
    [unmarshal(shape, { SSO_ISSUER: "i" }).sso, unmarshal(shape, { SSO_ID: "0", SSO_ISSUER: "i" }).sso.issuer],
    [undefined, "i"],
  );
  equal(
    env.describe(shape).map(({ required, condition }) => [required, condition]),
    [
      [false, undefined],
      [true, "SSO_ID is set"],
    ],
  );
  includes(env.usage(mailWith(boolean()), { format: "dotenv" }), "required if MAIL_ENABLED is true", "# MAIL_TLS_PIN=");
});

test("a group that is on by default is written as off", () => {
  equal(marshal(mailWith(boolean({ default: true })), { mail: undefined }), { MAIL_ENABLED: "false" });
  equal(marshal(mailWith(boolean({ default: false })), { mail: undefined }), {});
});

test("a variant with when is off without its tag, whatever else is set", () => {
  const shape = { store: env.variant("kind", { s3: { port: int() } }, { when: "kind" }) };
  for (const source of [{ STORE_PORT: "x" }, { STORE_KIND: "false" }, env.document({ store: { port: 1 } })])
    equal(unmarshal(shape, source, { unknown: "error" }), { store: undefined });
  equal(unmarshal(shape, { STORE_KIND: "s3", STORE_PORT: "1" }), { store: { kind: "s3", port: 1 } });
  equal(
    problems(() => unmarshal(shape, { STORE_KIND: "ftp" })),
    ["invalid STORE_KIND"],
  );
});

test("a schema's shape can be spread, and the schema grouped with its rules", () => {
  const pool = env.schema(
    { min: int(), max: int() },
    { prefix: "DB", validate: ({ min, max }) => (min > max ? "is upside down" : undefined) },
  );
  const upsideDown = { MIN: "2", MAX: "1" };
  equal(unmarshal({ ...pool.shape, more: int({ default: 3 }) }, upsideDown), { min: 2, max: 1, more: 3 });
  includes(thrown(() => unmarshal({ pool: group(pool, { inline: true }) }, upsideDown)).message, "upside down");
  const both = { pool: group(pool, { optional: true, validate: ({ max }) => (max > 9 ? "is too large" : undefined) }) };
  equal(
    [unmarshal(both, {}), marshal(both, { pool: { min: 1, max: 2 } })],
    [{ pool: undefined }, { DB_MIN: "1", DB_MAX: "2" }],
  );
  includes(thrown(() => unmarshal(both, { DB_MIN: "2", DB_MAX: "1" })).message, "upside down");
  includes(thrown(() => unmarshal(both, { DB_MIN: "2", DB_MAX: "10" })).message, "too large");
});

test("a switch that is empty is off", () => {
  const switches = [
    [env.string({ default: "" }), "a"],
    [env.secret(env.string({ default: "" })), "a"],
    [env.list(env.string(), { default: [] }), "a"],
    [env.map(env.int(), { default: {} }), "a:1"],
    [env.json(undefined, { default: [] }), "{}"],
  ];
  for (const [id, text] of switches) {
    const shape = { sso: env.group({ id, url: env.url() }, { when: "id" }) };
    equal(env.unmarshal(shape, {}), { sso: undefined });
    equal(env.marshal(shape, { sso: undefined }), {});
    equal(
      problems(() => env.unmarshal(shape, { SSO_ID: text })),
      ["missing SSO_URL"],
    );
  }
  const chosen = { db: env.group({ tls: env.oneOf({ basic: {} }) }, { when: "tls" }) };
  equal(env.unmarshal(chosen, { DB_TLS: "basic" }), { db: { tls: {} } });
  const zero = { db: env.group({ index: env.int() }, { when: "index" }) };
  equal(env.unmarshal(zero, { DB_INDEX: "0" }), { db: { index: 0 } });
});
