import * as env from "envcodec";
import { equal, excludes, includes, problems, test, thrown } from "../harness.ts";

const { unmarshal } = env;

const shape = {
  api: env.url({ defaultByMode: { development: "http://localhost:3000" } }),
  wait: env.duration({ default: "30s", defaultByMode: { test: 0, production: undefined } }),
  hosts: env.list(env.string(), { default: [], defaultByMode: { development: ["a", "b"] } }),
  key: env.secret(env.string({ optional: true, defaultByMode: { development: "hush" } })),
};

test("a default by mode applies in that mode alone", () => {
  const development = {
    api: new URL("http://localhost:3000"),
    wait: 30_000,
    hosts: ["a", "b"],
    key: new env.Secret("hush"),
  };
  equal(unmarshal(shape, { NODE_ENV: "development" }), development);
  equal(unmarshal(shape, { NODE_ENV: "production" }, { mode: "development" }), development);
  equal(unmarshal(shape, { NODE_ENV: "test", API: "a://b" }).wait, 0);
  equal(
    problems(() => unmarshal(shape, { NODE_ENV: "production" })),
    ["missing API", "missing WAIT"],
  );
  for (const source of [{}, { NODE_ENV: "constructor" }])
    equal(
      problems(() => unmarshal(shape, source)),
      ["missing API"],
    );
});

test("a bad default for any mode is a mistake in the schema", () => {
  includes(
    thrown(() => env.schema({ a: env.int({ defaultByMode: { test: "x" } }) }), env.SchemaError).message,
    "bad default",
  );
});

test("usage shows defaults by mode, and marshal does not count on them", () => {
  equal(
    env.describe(shape).map(({ required, defaultByMode }) => [required, defaultByMode]),
    [
      [true, { development: "http://localhost:3000" }],
      [false, { test: "0s", production: null }],
      [false, { development: "a,b" }],
      [false, undefined],
    ],
  );
  for (const format of ["table", "list", "markdown", "dotenv", "help"]) {
    const text = env.usage(shape, { format }).replace(/[\s#]+/g, " ");
    includes(text, "default in test: 0s", "no default in production");
    excludes(text, "hush");
  }
  equal(env.marshal({ wait: shape.wait }, { wait: 30_000 }, { omitDefaults: true }), { WAIT: "30s" });
});
