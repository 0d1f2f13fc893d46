import { type } from "arktype";
import * as env from "envcodec";
import * as v from "valibot";
import { z } from "zod";
import { equal, includes, problems, rejected, test, thrown } from "../harness.ts";

const VALIDATORS = {
  zod: {
    port: z.coerce.number().max(99),
    mode: z.enum(["a", "b"]).default("a"),
    note: z.string().optional(),
    object: z.object({ n: z.number() }),
  },
  valibot: {
    port: v.pipe(v.string(), v.transform(Number), v.maxValue(99)),
    mode: v.optional(v.picklist(["a", "b"]), "a"),
    note: v.optional(v.string()),
    object: v.object({ n: v.number() }),
  },
  arktype: {
    port: type("string.integer.parse").to("number <= 99"),
    mode: type("'a' | 'b' | undefined").pipe((mode) => mode ?? "a"),
    note: type("string | undefined"),
    object: type({ n: "number" }),
  },
};

for (const [name, { object, ...fields }] of Object.entries(VALIDATORS)) {
  test(`${name} validators in a shape`, () => {
    const shape = {
      ...fields,
      data: env.json(object),
      ports: env.list(fields.port),
      named: env.standard(fields.port, { name: "N", default: "7" }),
    };
    const value = env.unmarshal(shape, { PORT: "80", DATA: '{"n":1}', PORTS: "1,2" });
    equal(value, { port: 80, mode: "a", note: undefined, data: { n: 1 }, ports: [1, 2], named: 7 });
    equal(env.unmarshal(shape, env.marshal(shape, value)), value);
    equal(
      problems(() => env.unmarshal(shape, { MODE: "c", DATA: '{"n":"x"}', PORTS: "100" })),
      ["missing PORT", "invalid MODE", "invalid DATA", "invalid PORTS"],
    );
    includes(thrown(() => env.unmarshal({ data: shape.data }, { DATA: '{"n":"x"}' })).message, ": n: ");
    equal(
      env.describe(fields).map((row) => [row.required, row.default]),
      [
        [true, undefined],
        [false, "a"],
        [false, undefined],
      ],
    );
    equal(
      env.validate(shape, { ...value, port: 100, data: {} }).map((issue) => issue.name),
      ["PORT", "DATA"],
    );
  });
}

test("a transform without an inverse needs format", () => {
  const words = z.string().transform((text) => text.split(" "));
  const value = { x: ["a", "b"] };
  includes(thrown(() => env.marshal({ x: words }, value)).message, "pass format");
  equal(env.marshal({ x: words }, value, { format: (each, { name }) => (name === "X" ? each.join(" ") : undefined) }), {
    X: "a b",
  });
  equal(env.marshal({ x: env.standard(words, { format: (each) => each.join(" ") }) }, value), { X: "a b" });
});

test("asynchronous validators", async () => {
  let calls = 0;
  const free = {
    "~standard": {
      version: 1,
      vendor: "test",
      validate: async (text) => (++calls && text === "free" ? { value: text } : { issues: [{ message: "is taken" }] }),
    },
  };
  equal(await env.unmarshalAsync({ x: free }, async () => "free"), { x: "free" });
  equal(calls, 1);
  const shape = { x: z.string().refine(async (text) => text === "free", "is taken") };
  includes((await rejected(env.unmarshalAsync(shape, { X: "mine" }))).message, "is taken");
  includes(thrown(() => env.unmarshal(shape, { X: "free" })).message, "use unmarshalAsync");
  equal(env.marshal(shape, { x: "free" }), { X: "free" });
});

test("a schema is itself a Standard Schema", () => {
  const { validate, version } = env.schema({ db: { port: env.port() } })["~standard"];
  equal([version, validate({ DB_PORT: "1" })], [1, { value: { db: { port: 1 } } }]);
  equal(
    validate({}).issues.map(({ path }) => path),
    [["db", "port"]],
  );
  equal(validate(null).issues.length, 1);
});
