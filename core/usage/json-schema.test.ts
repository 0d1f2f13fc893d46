import Ajv07 from "ajv";
import Ajv from "ajv/dist/2020";
import { type } from "arktype";
import fc from "fast-check";
import * as v from "valibot";
import { expect, test } from "vitest";
import { z } from "zod";
import * as env from "../index.ts";

const optional = { optional: true };
const app = env.schema({
  port: env.port({ default: 8080, description: "Where to listen" }),
  workers: env.int({ min: 1, max: 9, ...optional }),
  ratio: env.number({ max: 1, ...optional }),
  debug: env.boolean({ default: false }),
  level: env.oneOf(["debug", "a.b", "2", "true"], optional),
  code: env.string({ pattern: /^[a-z\d]+$/, max: 5, ...optional }),
  timeout: env.duration({ default: "30s" }),
  home: env.url(optional),
  size: env.int({ expand: true, ...optional }),
  tags: env.list(env.string(), { default: ["a", "b"] }),
  peers: env.list({ host: env.string(optional), port: env.port(optional) }, optional),
  limits: env.map(env.int(), optional),
  db: { password: env.secret(env.string({ default: "hush" })), pool: env.int(optional) },
  flat: env.group({ retries: env.int(optional) }, { inline: true }),
  store: env.variant(
    "kind",
    { s3: { zone: env.int(optional) }, disk: { zone: env.string(optional) } },
    { default: "s3" },
  ),
  extra: env.json(undefined, optional),
  count: z.coerce.number().int().max(5).optional(),
  mode: z.enum(["on", "off"]).optional(),
  label: v.optional(v.string()),
});
const text = env.usage(app, { format: "json-schema" });
const isValid = new Ajv({ strict: true }).compile(JSON.parse(text));
const loads = (file) => env.safeUnmarshal(app, env.document(file)).ok;

test.each([
  [{}],
  [{ $schema: "./schema.json", unknown: 1, DB_POOL: 2 }],
  [{ port: "80", workers: 9, debug: "Yes", level: "DEBUG", code: 12, timeout: "5m", size: "${N:-1}" }],
  [{ port: null, level: 2, debug: 1, db: null, tags: "x,y", limits: "a:1", home: "" }],
  [{ peers: [{ port: 1 }], limits: { a: 1 }, retries: 2, extra: { any: [1] }, count: "3", mode: "on" }],
  [{ store: { kind: "disk", zone: "a" } }],
])("a file that loads is valid: %j", (file) => {
  expect([loads(file), isValid(file)]).toEqual([true, true]);
});

test.each([
  ...[{ port: 70000 }, { port: "http" }, { workers: 0 }, { workers: 1.5 }, { ratio: 2 }, { debug: "maybe" }],
  ...[{ level: "loud" }, { level: "axb" }, { code: "A!" }, { code: "toolong" }, { home: 1 }, { timeout: [] }],
  ...[{ tags: [{}] }, { peers: [{ port: "x" }] }, { limits: { a: "x" } }, { db: 1 }, { db: { pool: true } }],
  ...[
    { retries: "x" },
    { store: { kind: "tape" } },
    { store: { kind: "s3", zone: "a" } },
    { count: 6 },
    { mode: "up" },
  ],
])("a file that is refused is invalid: %j", (file) => {
  expect([loads(file), isValid(file)]).toEqual([false, false]);
});

test("no generated file that loads is invalid", () => {
  const scalar = fc.constantFrom(
    ...[null, "", " ", 0, 1, 2, -1, 0.5, 80, true, false, "1", " 2 ", "+1", "0x5", "1_0", "1.0", ".5", "1e-1"],
    ...["ON", "Debug", "a", "5s", "a:1", "$N", "s3", "disk", "https://a.example", "[1]", "{}"],
  );
  const inner = fc.dictionary(fc.constantFrom("host", "port", "pool", "kind", "zone"), scalar, { maxKeys: 2 });
  const value = fc.oneof(scalar, scalar, inner, fc.array(fc.oneof(scalar, inner), { maxLength: 2 }));
  // Zod's coercion makes a number of `[]` and `true`, which is nobody's spelling.
  const keys = [...Object.keys(JSON.parse(text).properties), "retries"].filter((key) => key !== "count");
  const files = fc.sample(fc.tuple(fc.constantFrom(...keys), value), { seed: 1, numRuns: 5000 });
  const loaded = files.map(([key, each]) => ({ [key]: each })).filter(loads);
  expect(loaded.length).toBeGreaterThan(1000);
  expect([...new Set(loaded.filter((file) => !isValid(file)).map((file) => JSON.stringify(file)))]).toEqual([]);
});

test("it has descriptions and defaults for an editor, but no secret", () => {
  expect(JSON.parse(text).properties).toMatchObject({
    port: { description: "Where to listen", default: 8080 },
    debug: { default: false },
    timeout: { default: "30s" },
    tags: { default: ["a", "b"] },
  });
  expect(text).not.toContain("hush");
  const within = {
    a: env.json(z.object({ password: z.string().default("hush") })),
    b: z.object({ url: z.string().default("pg://u:hush@h/d") }),
    c: env.map(env.string(), { default: { password: "hush" } }),
  };
  expect(env.usage(within, { format: "json-schema" })).not.toMatch(/hush|redacted/);
});

test("usage shows what a validator says of itself", () => {
  const rows = env.describe({
    port: z.coerce.number().int().default(80).describe("Where to listen"),
    level: type("'debug' | 'info'").describe("How much to log"),
    home: z.url(),
    debug: z.stringbool(),
    ids: env.list(z.coerce.number()),
    length: z.string().transform((each) => each.length),
    plain: v.string(),
  });
  expect(rows.map((row) => [row.type, row.default, row.description])).toEqual([
    ["integer", "80", "Where to listen"],
    ["one of debug, info", undefined, "How much to log"],
    ["URL", undefined, undefined],
    ["boolean", undefined, undefined],
    ["list of number", undefined, undefined],
    ["string", undefined, undefined],
    ["value", undefined, undefined],
  ]);
});

test.each([
  ["draft-2020-12", Ajv],
  ["draft-07", Ajv07],
])("Standard JSON Schema describes the variables in %s", (target, Checker) => {
  const shape = { host: env.string(), port: env.port({ default: 80 }), key: env.secret(), ids: env.list(env.int()) };
  const offered = env.withJsonSchema(env.schema(shape, { prefix: "APP" }));
  const check = new Checker().compile(offered["~standard"].jsonSchema.input({ target }));
  const variables = { APP_HOST: "h", APP_KEY: "k", APP_IDS_0: "1" };
  expect([check(variables), check({ APP_KEY: "k" })]).toEqual([true, false]);
  expect(env.unmarshal(offered, variables).ids).toEqual([1]);
  expect(() => offered["~standard"].jsonSchema.input({ target: "openapi-3.0" })).toThrow("target must be");
});
