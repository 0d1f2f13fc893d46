import { expect, test, vi } from "vitest";
import * as env from "../../core/index.ts";
import { store as createStore } from "./store.ts";

const { int, string, list, map, unmarshalAsync } = env;
const holding = (json, options = {}) => createStore("store", async () => json, options);
const failing = createStore("store", () => Promise.reject(new Error("denied")));
const errorOf = (promise) => promise.then(expect.unreachable, (error) => error);

test("each load fetches once, and sees what the store holds then", async () => {
  let count = 0;
  const store = createStore("store", async () => ({ a: ++count }));
  const shape = { a: int(), b: env.secret(int({ optional: true })), c: map(int(), { default: {} }) };
  const load = async () => (await unmarshalAsync(shape, [env.dotenv("X=${A}"), store], { unknown: "warn" })).a;
  expect([await load(), await load()]).toEqual([1, 2]);
  expect(await Promise.all([load(), load()])).toEqual([3, 4]);
});

test("nothing is fetched when higher layers set everything, or when the reader cannot wait", async () => {
  const fetchAll = vi.fn();
  const store = createStore("store", fetchAll);
  expect(await unmarshalAsync({ a: int() }, [{ A: "1" }, store])).toEqual({ a: 1 });
  expect(() => env.unmarshal({ a: int({ default: 1 }) }, store)).toThrow("use loadAsync");
  expect(fetchAll).not.toHaveBeenCalled();
});

test.each([
  ["a scalar", int({ default: 1 })],
  ["a list", list(int(), { default: [] })],
  ["a map", map(int(), { default: {} })],
  ["an optional group", env.group({ b: int() }, { optional: true })],
])("a fault never gives the default of %s", async (_, a) => {
  const { issues } = await errorOf(unmarshalAsync({ a }, [failing, { A_B: "1" }]));
  expect(issues[0]).toMatchObject({ code: "source", message: "could not be read: denied" });
});

test("a method's fault is a source issue too", async () => {
  for (const call of [failing.snapshot, failing.names, () => failing.lookup("A")])
    expect((await errorOf(call())).issues).toMatchObject([{ code: "source", name: "store" }]);
});

test("a snapshot appears in an explanation, with its values hidden and no others", async () => {
  const snapshot = await holding('{"a":"hunter2","b":"2","spare":"3"}').snapshot();
  const { variables, unused } = env.explain({ a: string(), b: int(), c: int() }, [snapshot, { B: "1", C: "3" }]);
  expect(variables).toMatchObject([
    { value: "[redacted]", origin: { label: "store" } },
    { value: "[redacted]", shadowed: [{ label: "environment" }] },
    { value: "3" },
  ]);
  expect(unused).toEqual(["SPARE"]);
});

test.each([
  ["a scalar", '{"a":"hunter2"}', { a: int() }],
  ["a list's item", '{"a":"1,hunter2"}', { a: list(int()) }],
  ["a JSON list's item", '{"a":["hunter2"]}', { a: list(int()) }],
  ["a map's value", '{"a":{"k":"hunter2"}}', { a: map(int()) }],
  ["a group's member", '{"a":{"b":"hunter2"}}', { a: { b: int() } }],
  ["an object in a list", '{"a":[{"b":"hunter2"}]}', { a: list({ b: int() }) }],
  ["a default made from it", '{"a":"hunter2"}', { b: int({ default: ({ lookup }) => lookup("A") }) }],
  ["an expansion of it", '{"a":"hunter2"}', { x: int({ expand: true }) }],
])("a value is not shown as %s", async (_, json, shape) => {
  const store = holding(json);
  const { issues } = await errorOf(unmarshalAsync(shape, [{ X: "${A}" }, store]));
  expect(issues).toMatchObject([{ code: "invalid" }]);
  const explanation = env.explain(shape, [{ X: "${A}" }, await store.snapshot()]);
  expect(JSON.stringify([issues, explanation])).not.toContain("hunter2");
});

test("JSON keeps its digits, and what is nested in it fills groups, lists and maps", async () => {
  const store = holding('{"id":9007199254740993,"v":1.10,"on":true,"db":{"id":9007199254740993},"hosts":["a,b"]}');
  const shape = { id: env.bigint(), v: string(), on: env.boolean(), db: { id: env.bigint() }, hosts: list(string()) };
  const id = 9007199254740993n;
  expect(await unmarshalAsync(shape, store)).toEqual({ id, v: "1.10", on: true, db: { id }, hosts: ["a,b"] });
});

test("a nested object is read once by a map, whole by json(), and is not unknown when a group reads it", async () => {
  const store = holding('{"limits":{"cpu":1},"raw":{"a":[null]},"db":{"tls":{"on":"y"}}}', { prefix: "APP" });
  const shape = { limits: map(int()), raw: env.json(), db: { tls: { on: string() } } };
  expect(await unmarshalAsync(shape, store, { prefix: "APP", unknown: "error" })).toEqual({
    limits: { cpu: 1 },
    raw: { a: [null] },
    db: { tls: { on: "y" } },
  });
});

test("a key that is a variable's name keeps its case, and a field may name any key as it is spelled", async () => {
  const shape = { tokens: map(string()), odd: string({ name: "tls.crt" }) };
  const value = await unmarshalAsync(shape, holding('{"TOKENS_alice":"1","tls.crt":"2"}'));
  expect(value).toEqual({ tokens: { alice: "1" }, odd: "2" });
});

test.each(["APP", "app", "APP_"])("the prefix %s suits a schema that has one", async (prefix) => {
  const schema = env.schema({ dbPw: string() }, { prefix: "APP" });
  expect(await unmarshalAsync(schema, holding('{"db/pw":"1"}', { prefix }))).toEqual({ dbPw: "1" });
});

test("two keys that come to one name are an issue, if they differ and it is read", async () => {
  const store = holding('{"a/b":"1","a_b":"2","c-d":"3","cD":"3"}');
  expect(await unmarshalAsync({ cD: int() }, store)).toEqual({ cD: 3 });
  await expect(unmarshalAsync({ aB: int() }, store)).rejects.toThrow("a/b and a_b both come to this name");
});
