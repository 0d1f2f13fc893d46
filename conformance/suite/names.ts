// Names that follow no pattern, former names, and names in lower case.
import * as env from "envcodec";
import { equal, includes, problems, test, thrown, warningsOf } from "../harness.ts";

const { string, int, unmarshal, marshal, document } = env;

test("variable is the whole name, in every layer", () => {
  const schema = env.schema(
    { database: { pg: { host: string({ variable: "DB_POSTGRESDB_HOST" }) } } },
    { prefix: "APP" },
  );
  const value = { database: { pg: { host: "h" } } };
  const flat = { DB_POSTGRESDB_HOST: "h" };
  for (const source of [flat, document(flat), document(value), env.flags(["--database-pg-host=h"])])
    equal(unmarshal(schema, source, { unknown: "error", prefix: "OTHER" }), value);
  equal([marshal(schema, value), env.describe(schema)[0].name], [flat, "DB_POSTGRESDB_HOST"]);
});

test("variable starts the names of a group and a list, and names a variant's tag", () => {
  const shape = {
    a: env.group({ b: int() }, { variable: "G" }),
    c: env.secret(env.list(int(), { variable: "L" })),
    store: env.variant("kind", { disk: { path: string() } }, { variable: "DRIVER" }),
  };
  const variables = { G_B: "1", L: "2", DRIVER: "disk", APP_STORE_PATH: "/" };
  equal(marshal(shape, unmarshal(shape, variables, { prefix: "APP" }), { prefix: "APP" }), variables);
  includes(
    thrown(() => env.schema({ l: env.list({ a: int({ variable: "A" }) }) }), env.SchemaError).message,
    "each item",
  );
});

test("a deprecated alias is read, with a warning that gives the new name", () => {
  const schema = env.schema(
    { pin: env.secret(int({ aliases: ["CODE"], deprecatedAliases: ["OLD"] })) },
    { prefix: "APP" },
  );
  const said = (source) =>
    warningsOf((onWarning) => equal(unmarshal(schema, source, { onWarning, readFile: () => "1" }).pin.reveal(), 1)).map(
      ({ code, name, message }) => `${code}: ${name} ${message}`,
    );
  equal(said({ OLD: "1" }), ["deprecated: OLD is deprecated: rename it to APP_PIN"]);
  equal(said({ OLD_FILE: "/a" }), ["deprecated: OLD_FILE is deprecated: rename it to APP_PIN"]);
  equal(said(document({ old: 1 })), ["deprecated: old is deprecated: rename it to pin"]);
  for (const source of [{ APP_PIN: "1", OLD: "2" }, { CODE: "1" }, document({ pin: 1 })]) equal(said(source), []);
  includes(env.usage(schema), "also CODE; formerly OLD");
});

test('naming "lower" puts the whole name in lower case', () => {
  const mail = env.schema({ host: string() }, { prefix: "SMTP" });
  const shape = { poolSize: int(), mail, pins: env.list(env.secret()), token: env.secret() };
  const schema = env.schema(shape, { prefix: "APP", naming: "lower" });
  const variables = { app_pool_size: "1", app_smtp_host: "h", app_pins_0_file: "p", app_token_file: "t" };
  const value = unmarshal(schema, variables, { readFile: (path) => path, unknown: "error" });
  equal(marshal(schema, value, { prefix: "B" }), { b_pool_size: "1", b_smtp_host: "h", b_pins: "p", b_token: "t" });
  equal(
    problems(() => unmarshal(env.schema({ poolSize: int() }, { naming: "lower" }), { POOL_SIZE: "1" })),
    ["missing pool_size"],
  );
});
