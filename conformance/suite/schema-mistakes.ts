import { type } from "arktype";
import * as env from "envcodec";
import { z } from "zod";
import { equal, includes, problems, rejected, test, thrown } from "../harness.ts";

const { string, int, list, unmarshal } = env;
const mistake = (shape) => thrown(() => unmarshal(shape, {}), env.SchemaError).message;

test("a schema or field that is spread into a shape is refused", () => {
  const [a, b] = [env.schema({ a: int() }), env.schema({ b: int() })];
  for (const shape of [{ ...a, need: int() }, { ...a, ...b }, { g: { ...env.group({}), need: int() } }])
    includes(mistake(shape), "spread");
  includes(thrown(() => env.schema({ ...a, need: int() }), env.SchemaError).message, "spread");
  equal(unmarshal({ ...a }, { A: "1" }), { a: 1 });
});

test("a validator that coerces undefined to text does not make it a value", () => {
  const coercing = [
    z.coerce.string(),
    z.coerce.string().toUpperCase(),
    z.coerce.string().transform((text) => text.split(",")),
  ];
  for (const a of coercing)
    equal(
      problems(() => unmarshal({ a }, {})),
      ["missing A"],
    );
  equal(unmarshal({ a: z.coerce.string().default("d"), b: z.coerce.string().optional() }, {}), {
    a: "d",
    b: undefined,
  });
});

test("a transform that throws gives its own message", async () => {
  const a = z.string().transform(() => {
    throw new Error("not today");
  });
  includes(thrown(() => unmarshal({ a }, { A: "1" })).message, "not today");
  includes((await rejected(env.unmarshalAsync({ a }, { A: "1" }))).message, "not today");
  includes(thrown(() => unmarshal({ a: z.string().refine(async () => true) }, { A: "1" })).message, "asynchronous");
});

test("a mistake in a shape shows what to write", () => {
  for (const a of [type("string").default("d"), type("string").optional()])
    includes(mistake({ a }), "ArkType", "standard(");
  equal(unmarshal({ a: env.standard(type("string"), { default: "d" }) }, {}), { a: "d" });
  for (const options of [{ optional: true }, { default: "d" }])
    includes(thrown(() => env.secret(options), env.SchemaError).message, "secret(string({ optional: true }))");
});

test("an empty separator splits nothing", () => {
  const shape = { a: list(string(), { separator: "" }) };
  equal(unmarshal(shape, { A: "x,y" }).a, ["x,y"]);
  equal(unmarshal(shape, env.flags(["--a", "x,y", "--a", "z"])).a, ["x,y", "z"]);
  equal(env.marshal(shape, { a: ["x,y", "z"] }), { A_0: "x,y", A_1: "z" });
});

test("what user code threw is the issue's cause, unless a secret was in play", async () => {
  const error = new RangeError("no");
  const fail = () => {
    throw error;
  };
  const fields = [
    env.custom({ type: "thing", parse: fail }),
    string({ validate: fail }),
    env.composite({ read: ({ name, lookup }) => lookup(name) && fail(), write: () => ({}) }),
  ];
  const causeOf = (shape, source) => thrown(() => unmarshal(shape, source)).issues[0].cause;
  for (const a of fields) {
    equal(causeOf({ a }, { A: "1" }) === error, true);
    equal([causeOf({ a: env.secret(a) }, { A: "1" }), causeOf({ a }, { A: "pg://u:pw@h" })], [undefined, undefined]);
  }
  equal([causeOf({ a: int() }, fail) === error, causeOf({ a: string({ default: fail }) }, {}) === error], [true, true]);
  equal((await rejected(env.unmarshalAsync({ a: int() }, async () => fail()))).issues[0].cause === error, true);
  equal([causeOf({ a: env.secret() }, fail), causeOf({ a: int() }, { A: "x" })], [undefined, undefined]);
  equal("cause" in JSON.parse(JSON.stringify(thrown(() => unmarshal({ a: int() }, fail)))).issues[0], false);
});
