import { type } from "arktype";
import * as v from "valibot";
import { expectTypeOf } from "vitest";
import { z } from "zod";
import * as env from "./index.ts";

const schema = env.schema(
  {
    port: env.port({ default: 8080 }),
    note: env.string({ optional: true }),
    level: env.oneOf(["info", "warn"], { default: "info" }),
    db: { url: env.secret(env.url()), pin: env.secret(env.int({ optional: true })), key: env.secret() },
    peers: env.list({ host: env.string(), weight: env.int({ default: 1 }) }, { default: [{ host: "a" }] }),
    colors: env.map(env.int(), { key: env.oneOf(["red"]) }),
    tags: env.map(env.list(env.duration()), { optional: true }),
    smtp: env.group({ host: env.hostname() }, { optional: true, validate: ({ host }) => host.at(0) }),
    store: env.variant("kind", { s3: { bucket: env.string() }, none: {} }, { default: "none" }),
    cert: env.file(),
    data: env.file(env.json(v.object({ n: v.number() }))),
    zod: z.coerce.number(),
    ark: type("'a' | 'b'"),
    any: env.json(),
    custom: env.custom({ type: "pair", parse: (text) => [text, text.length] as const }),
  },
  { prefix: "APP", validate: ({ port }) => port.toFixed() },
);

const value = env.unmarshal(schema, {});
expectTypeOf(value).toEqualTypeOf<env.Infer<typeof schema>>();
expectTypeOf(value).toEqualTypeOf<{
  port: number;
  note: string | undefined;
  level: "info" | "warn";
  db: { url: env.Secret<URL>; pin: env.Secret<number> | undefined; key: env.Secret<string> };
  peers: { host: string; weight: number }[];
  colors: { red?: number };
  tags: Record<string, number[]> | undefined;
  smtp: { host: string } | undefined;
  store: { kind: "s3"; bucket: string } | { kind: "none" };
  cert: env.FileValue<string>;
  data: env.FileValue<{ n: number }>;
  zod: number;
  ark: "a" | "b";
  any: unknown;
  custom: readonly [string, number];
}>();
env.marshal(schema, value);

const bare = { a: env.int(), g: { b: env.boolean({ optional: true }) } } as const;
expectTypeOf(env.unmarshal(bare, process.env)).toEqualTypeOf<{ a: number; g: { b: boolean | undefined } }>();
expectTypeOf(env.unmarshalAsync(bare, async () => "1")).resolves.toHaveProperty("a");
expectTypeOf(env.unmarshal(env.fromDefaults({ n: 1, g: { on: true }, l: [] }), [])).toEqualTypeOf<{
  n: number;
  g: { on: boolean };
  l: string[];
}>();
env.marshal(bare, { a: 1, g: {} });
env.unmarshal(bare, [{ A: 1 }, new Map<string, string>(), (name) => name, { lookup: (name) => name }], {
  base: { g: {} },
});

interface WorkerEnv {
  A: string;
  KV: { get(key: string): Promise<string> };
}
env.unmarshal(bare, {} as WorkerEnv);

// @ts-expect-error a misspelt option
env.int({ min: 1, defualt: 1 });
// @ts-expect-error a default of another type
env.string({ default: 1 });
// @ts-expect-error a default that is no choice
env.oneOf(["a"], { default: "b" });
// @ts-expect-error a default that is no branch
env.variant("kind", { a: {} }, { default: "b" });
// @ts-expect-error a factory that is not called
env.schema({ a: env.int });
// @ts-expect-error a plain value in a shape
env.schema({ a: 1 });
// @ts-expect-error a secret is not its value
value.db.key.length;
// @ts-expect-error an optional value may be undefined
value.note.length;
// @ts-expect-error a member of another branch
value.store.bucket;
// @ts-expect-error a required member is left out
env.marshal(bare, { g: {} });
// @ts-expect-error a base of another type
env.unmarshal(bare, {}, { base: { a: "1" } });
// @ts-expect-error a promise needs unmarshalAsync
env.unmarshal(bare, async () => "1");
// @ts-expect-error so does a store
env.unmarshal(bare, { lookup: async () => "1" });
// @ts-expect-error the result is narrowed by `ok`
env.safeUnmarshal(bare, {}).value;

env.variant("k", { a: { x: env.int() }, b: { y: env.string() } }, { default: { k: "a", x: 1 } });
env.list(env.duration(), { default: ["1s", 5] });
env.map(env.url(), { default: { a: "https://example.org" } });
expectTypeOf(env.json<number[]>(undefined, { optional: true })).toEqualTypeOf<env.Field<number[] | undefined>>();
expectTypeOf(env.custom<number>({ type: "n", parse: Number }, { optional: true })).toEqualTypeOf<
  env.Field<number | undefined>
>();

expectTypeOf(env.int({ optional: true, default: 1 })).toEqualTypeOf<env.Field<number>>();
expectTypeOf(env.list(env.int(), { optional: true, default: [] })).toEqualTypeOf<env.Field<number[]>>();
expectTypeOf(env.oneOf(["a", "b"], { optional: true, default: "a" })).toEqualTypeOf<env.Field<"a" | "b">>();
expectTypeOf(env.string({ optional: true, default: ({ name }) => name })).toEqualTypeOf<env.Field<string>>();
expectTypeOf(env.string({ optional: true, default: ({ lookup }) => lookup("A") })).toEqualTypeOf<
  env.Field<string | undefined>
>();
declare const perhaps: number | undefined;
expectTypeOf(env.int({ optional: true, default: perhaps })).toEqualTypeOf<env.Field<number | undefined>>();
// @ts-expect-error options belong to the field within
env.secret({ optional: true });
expectTypeOf(env.secret({ name: env.string() })).toEqualTypeOf<env.Field<env.Secret<{ name: string }>>>();

// An option may be given as `undefined`, as `process.env.X` is typed, even under exactOptionalPropertyTypes.
declare const text: string | undefined;
env.unmarshal({ a: env.int({ max: perhaps, description: text }) }, {}, { prefix: text, onWarning: undefined });
expectTypeOf(env.int({ default: perhaps })).toEqualTypeOf<env.Field<number>>();

// A default keeps the literal types of its items.
env.map(env.oneOf(["a", "b"]), { default: { x: "a" } });
env.map({ kind: env.oneOf(["a", "b"]) }, { default: { x: { kind: "a" } } });
// @ts-expect-error an item that is no choice
env.map(env.oneOf(["a", "b"]), { default: { x: "c" } });

enum Priority {
  Low,
  High,
}
expectTypeOf(env.unmarshal({ a: env.oneOf(Priority, { default: Priority.Low }) }, {}).a).toEqualTypeOf<Priority>();

const shared = env.schema({ host: env.string(), id: env.string({ optional: true }) }, { prefix: "DB" });
const rich = env.schema(
  {
    ...shared.shape,
    inline: env.group(shared, { inline: true }),
    on: env.group(shared, { when: "id" }),
    mail: env.group({ enabled: env.boolean(), port: env.port() }, { when: "enabled" }),
    store: env.variant("kind", { s3: { bucket: env.string() } }, { when: "kind" }),
    named: env.oneOf({ low: 1, high: 2 }, { default: "low" }),
    limit: env.union([env.oneOf([false]), env.int(), env.list(env.ip())], { default: false }),
    perhaps: env.union([env.boolean(), z.string()], { optional: true, requiredIn: ["production"] }),
    size: env.transform(env.secret(), (text) => text.reveal().length),
    pair: env.transform(
      { a: env.int() },
      ({ a }) => [a],
      ([a = 0]) => ({ a }),
    ),
  },
  { validate: ({ host }) => (host ? [] : [{ path: ["host"], message: "is empty" }]) },
);
expectTypeOf<env.Infer<typeof rich>>().toEqualTypeOf<{
  host: string;
  id: string | undefined;
  inline: { host: string; id: string | undefined };
  on: { host: string; id: string } | undefined;
  mail: { enabled: boolean; port: number } | undefined;
  store: { kind: "s3"; bucket: string } | undefined;
  named: 1 | 2;
  limit: false | number | string[];
  perhaps: boolean | string | undefined;
  size: number;
  pair: number[];
}>();
expectTypeOf(
  env.unmarshal(
    env.transform(shared, ({ host }) => ({ url: host })),
    {},
  ),
).toEqualTypeOf<{ url: string }>();
env.unmarshal(rich, {}, { force: { mail: { enabled: false }, size: 1 } });
shared satisfies env.Schema<{ host: string; id: string | undefined }>;
// @ts-expect-error a switch that is no member
env.group({ a: env.int() }, { when: "b" });
// @ts-expect-error nor the tag
env.variant("kind", { a: {} }, { when: "other" });
// @ts-expect-error a forced value of another type
env.unmarshal(rich, {}, { force: { length: "1" } });
// @ts-expect-error an inverse that gives another type
env.transform(env.int(), String, (text) => text);

// A path that a validate function writes out must lead to a member.
type Tree = { name: string; children: Tree[] };
const nested = { pool: { min: env.int() }, peers: env.list({ host: env.string() }), tree: env.json<Tree>() };
const message = "is wrong";
env.schema(nested, { validate: ({ pool }) => (pool.min ? [{ path: ["pool", "min"], message }] : []) });
env.schema(nested, { validate: () => [{ path: ["tree", "children", 0, "name"], message }] });
env.schema(nested, { validate: ({ peers }) => peers.map((_, at) => ({ path: ["peers", at, "host"], message })) });
env.schema(nested, { validate: ({ pool }) => Object.keys(pool).map((key) => ({ path: ["pool", key], message })) });
const made = {
  joined: env.transform({ host: env.string() }, ({ host }) => host),
  tls: env.file({ key: env.string() }),
};
env.schema(made, { validate: () => [{ path: ["joined", "host"], message }] });
env.schema(made, { validate: () => [{ path: ["tls", "key"], message }] });
const _generic = <S extends env.Shape>(shape: S) =>
  env.schema({ ...shape, a: env.int() }, { validate: () => [{ path: ["a"] as string[], message }] });
// @ts-expect-error a mistyped key
env.schema(nested, { validate: ({ pool }) => (pool.min ? [{ path: ["pool", "mni"], message }] : []) });
// @ts-expect-error a mistyped key
env.group(nested, { validate: () => [{ path: ["peers", 0, "hots"], message }] });
// @ts-expect-error a mistyped key
env.variant("kind", { a: nested }, { validate: () => [{ path: ["knid"], message }] });

// A transform's promise stands for its value.
const awaited = { n: env.transform(env.string(), async (text) => text.length) };
expectTypeOf<env.Infer<typeof awaited>>().toEqualTypeOf<{ n: number }>();
