// Options that do nothing where they stand. The Workers adapter is a loader that runs on every runtime.
import * as env from "envcodec";
import { load } from "envcodec/cloudflare";
import { z } from "zod";
import { equal, excludes, includes, problems, test, warningsOf } from "../harness.ts";

const { string, int, list, union, group } = env;
const said = (shape, variables = {}, options = {}) =>
  warningsOf((onWarning) => load(shape, variables, { deferMissing: true, ...options, onWarning })).map(
    ({ name, message }) => `${name} ${message}`,
  );
const word = { type: "word", parse: String };
const pair = { read: () => undefined, write: () => ({}) };

test("each type takes its own options, and a loader names those of another", () => {
  const own = {
    string: { min: 1, max: 9, pattern: /a/ },
    int: { min: 1, max: 9, bits: 8, unsigned: true },
    bigint: { min: 1n, max: 9n, bits: 8, unsigned: true },
    number: { min: 1, max: 9, bits: 32 },
    bytes: { encoding: "hex" },
    duration: { unit: "s" },
    email: { displayName: true },
    endpoint: { protocols: ["redis"], defaultScheme: "redis" },
    url: { protocols: ["https"], defaultScheme: "https" },
    urlString: { protocols: ["https"] },
    ip: { version: 4, cidr: true },
    port: {},
    boolean: {},
    byteSize: {},
    date: {},
    hostname: {},
    complex: {},
  };
  const types = { ...env };
  const all = Object.assign({}, ...Object.values(own));
  for (const [type, options] of Object.entries(own)) {
    equal(said({ x: types[type](options) }), [], type);
    const others = Object.keys(all).filter((key) => !(key in options));
    const warnings = said({ x: types[type]({ ...all, ...options }) });
    equal(
      warnings.map((each) => /^X has no option (\w+)/.exec(each)[1]),
      others,
      type,
    );
  }
});

test("a type of the user's own names its options", () => {
  equal(said({ x: env.custom(word, { min: 1 }) }), ["X has no option min"]);
  equal(said({ x: env.custom({ ...word, options: ["min"] }, { min: 1, optional: true }) }), []);
  equal(said({ x: env.composite(pair, { aliases: ["Y"] }) }), ["X has no option aliases"]);
  equal(said({ x: env.composite({ ...pair, options: ["scheme"] }, { scheme: "a", default: 1 }) }), []);
});

test("what holds other fields has its own options too", () => {
  const fine = {
    list: list(int({ min: 1 }), { min: 1, separator: ";" }),
    map: env.map(env.composite(pair), { separator: ";", pairSeparator: "=", key: int() }),
    file: env.file(env.bytes({ encoding: "hex" }), { optional: true }),
    json: env.json(undefined, { format: String }),
    group: group(env.schema({ a: int() }, { prefix: "G", naming: "lower" }), { optional: true }),
    schemas: list(env.schema({ a: int() }, { prefix: "S" })),
    variant: env.variant("kind", { a: group({ b: int() }, { validate() {} }) }, { short: "k", default: "a" }),
    union: union([int({ min: 1 }), list(int(), { separator: ";" })], { default: 1, aliases: ["U"] }),
    unset: env.port({ min: undefined }),
  };
  equal(said(fine), []);
  equal(said({ x: list(env.port({ min: 1 })) }), ["X_<n> has no option min"]);
  equal(said({ x: env.file(env.port({ min: 1 })) }), ["X has no option min"]);
  equal(said({ x: group({ a: int() }, { default: { a: 1 } }) }), ["X has no option default"]);
  equal(said({ x: env.variant("kind", { a: {} }, { max: 1 }) }), ["X has no option max"]);
  includes(said({ x: group({ a: int() }, { prefix: "Y" }) }).join(), "X has prefix, which does nothing on a group");
});

test("an option that does nothing where its field stands is named", () => {
  for (const options of [{ default: 1 }, { variable: "Y" }, { optional: true }, { aliases: ["Y"] }, { short: "x" }]) {
    const [key] = Object.keys(options);
    equal(said({ x: union([env.boolean(), env.secret(int(options))]) }), [
      `X has ${key}, which does nothing on a form of its union: give it to the union`,
    ]);
  }
  const branch = group({ b: int() }, { optional: true });
  includes(said({ x: env.variant("kind", { a: branch }) }).join(), "optional", "a branch");
  includes(said({ x: list(int({ short: "x" })) }).join(), "short", "an item");
  includes(said({ x: list(int({ hidden: true })) }).join(), "hidden", "an item");
  includes(said({ x: env.file(string({ hidden: true })) }).join(), "hidden", "the content");
  equal(said({ x: list(group({ a: int() }, { hidden: true })) }), []);
});

test("a requiredIn that changes nothing is named", () => {
  const requiredIn = ["production"];
  for (const x of [string({ requiredIn }), group({ a: int() }, { requiredIn }), union([int()], { requiredIn })])
    equal(said({ x }), ["X has requiredIn, but is required in every mode: make it optional, or give it a default"]);
  for (const modes of ["production", { except: "test" }])
    includes(said({ x: string({ optional: true, requiredIn: modes }) }).join(), "no list of modes");
  const fine = {
    a: string({ requiredIn, optional: true }),
    b: string({ requiredIn, default: "b" }),
    c: env.standard(z.string().optional(), { requiredIn }),
    d: group({ id: string({ requiredIn }) }, { when: "id", requiredIn }),
    e: union([int()], { requiredIn, default: 1 }),
  };
  equal(said(fine), []);
});

test("a NODE_ENV that only its own field's default sets is no mode, and a loader says where that matters", () => {
  const nodeEnv = env.oneOf(["development", "production"], { default: "production" });
  const key = string({ default: "dummy", requiredIn: ["production"] });
  includes(said({ nodeEnv, key }).join(), "NODE_ENV is unset", "KEY was read without one");
  includes(said({ nodeEnv, a: int({ default: 1, defaultByMode: { production: 2 } }) }).join(), "NODE_ENV is unset");
  equal(said({ nodeEnv, key }, { KEY: "real" }), []);
  equal(said({ nodeEnv, a: int({ default: 1, defaultByMode: { production: 1 } }) }), []);
  equal(said({ nodeEnv, key }, { NODE_ENV: "development" }), []);
  equal(said({ nodeEnv, key }, {}, { mode: "test" }), []);
  equal(said({ nodeEnv: string({ default: "development" }), key }), []);
});

test("a flag that cannot work as it is written is named once, and no argument is dropped", () => {
  const files = { file: string({ position: "all" }) };
  equal(
    problems(() => env.unmarshal(files, env.flags(["a", "b"]))),
    ["unknown argument 2"],
  );
  equal(env.unmarshal(files, env.flags(["a"])), { file: "a" });
  includes(said(files).join(), 'FILE has position "all", but is no list');
  equal(said({ file: list(string(), { position: "all" }) }), []);
  for (const short of ["two", "-p"]) {
    const shape = { size: int({ short, default: 1 }) };
    const expected = [`SIZE has the short flag "${short}": give it one letter, with no dash`];
    equal([said(shape), said(shape, {}, { sources: env.flags([]) })], [expected, expected]);
    equal(warningsOf((onWarning) => env.unmarshal(shape, env.flags([]), { onWarning })).length, 1);
    excludes(env.usage(shape, { format: "help" }), `-${short}`);
  }
});

test("a required member that takes the default of a field around it is named, in those modes only", () => {
  const key = string({ requiredIn: ["production"] });
  const fields = [
    [env.variant("kind", { a: { key } }, { default: { kind: "a", key: "dummy" } }), "X_KEY"],
    [env.map({ key }, { keysFrom: "names", default: { a: { key: "dummy" } } }), "X_A_KEY"],
  ];
  for (const [x, name] of fields) {
    equal(said({ x }, {}, { mode: "test" }), []);
    includes(said({ x }, {}, { mode: "production" }).join(), `${name} is required in production, but took`);
    equal(said({ x }, { [name]: "real" }, { mode: "production" }), []);
  }
});
