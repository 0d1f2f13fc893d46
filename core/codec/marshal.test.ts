import fc from "fast-check";
import { expect, test } from "vitest";
import * as env from "../index.ts";

const AWKWARD = [...",\"'`$#\\=:;[]{} \t\n\r_0", "${A}", "\\n", "a:", "é", "日本", "😀", "\u00a0", "\ufeff", "\u2028"];
const text = fc.string({
  unit: fc.oneof(fc.constantFrom(...AWKWARD), fc.string({ unit: "grapheme", minLength: 1, maxLength: 1 })),
  maxLength: 8,
});
const filled = text.filter((each) => each !== "");
// These make names that collide across levels, such as A_B from `aB` and from `a.b`.
const KEYS = ["a", "b", "aB", "file", "a0", "__proto__", "constructor"];
const mapKey = fc.oneof(fc.constantFrom("k", "A", "a_B", "B", "0", "k_0", "FILE", "x-y", "__proto__"), text);

/** A generator of a field's builder, which takes options, together with the field's values. */
const kind = (make, values) => fc.constant({ make, values });
const color = {
  type: "color",
  parse: (each) => ({ rgb: Number.parseInt(each.slice(1), 16) }),
  format: ({ rgb }) => `#${rgb.toString(16)}`,
};

const scalars = (strings) =>
  fc.oneof(
    kind(env.string, strings),
    kind((options) => env.string({ ...options, allowEmpty: true }), text),
    kind((options) => env.string({ ...options, expand: true }), strings),
    kind(env.int, fc.maxSafeInteger()),
    kind(env.bigint, fc.bigInt()),
    kind(env.number, fc.double({ noNaN: true, noDefaultInfinity: true })),
    kind(env.duration, fc.oneof(fc.integer(), fc.double({ min: 1e-9, max: 1e30, noNaN: true }))),
    kind(env.byteSize, fc.oneof(fc.maxSafeNat(), fc.constantFrom(1024, 5e6))),
    kind(env.boolean, fc.boolean()),
    kind(
      (options) => env.oneOf({ low: 1, all: Number.POSITIVE_INFINITY }, options),
      fc.constantFrom(1, Number.POSITIVE_INFINITY),
    ),
    kind(
      (options) => env.union([env.int(), env.boolean(), env.list(env.duration())], options),
      fc.oneof(fc.integer(), fc.boolean(), fc.array(fc.integer({ min: 1 }), { minLength: 1, maxLength: 2 })),
    ),
    kind(
      env.complex,
      fc.tuple(fc.integer(), fc.double({ noNaN: true, noDefaultInfinity: true })).map(([re, im]) => ({ re, im })),
    ),
    kind(env.date, fc.date({ min: new Date("0000-01-01"), max: new Date("9999-01-01"), noInvalidDate: true })),
    kind(
      env.url,
      fc.webUrl({ withQueryParameters: true, withFragments: true }).map((each) => new URL(each)),
    ),
    kind(env.bytes, fc.uint8Array({ minLength: 1 })),
    kind((options) => env.oneOf(["a", "A", "b c"], options), fc.constantFrom("a", "A", "b c")),
    kind(
      (options) => env.json(undefined, options),
      fc.jsonValue({ maxDepth: 2 }).map((each) => JSON.parse(JSON.stringify(each))),
    ),
    kind(
      (options) => env.custom(color, options),
      fc.nat().map((rgb) => ({ rgb })),
    ),
    kind(
      env.endpoint,
      fc.tuple(filled, filled, text).map(([username, password, query]) => ({
        scheme: "pg",
        hostname: "h",
        port: 1,
        path: "/db",
        username,
        password: new env.Secret(password),
        query: { q: query },
        tls: false,
      })),
    ),
  );

const objectOf = (members) =>
  fc
    .tuple(...members.map(([, { values }]) => values))
    .map((each) => Object.fromEntries(members.map(([key], at) => [key, each[at]])));
const shapeOf = (members) => Object.fromEntries(members.map(([key, { make }]) => [key, make()]));

/** Schemas of every shape. With `ordinary`, they only get values that some variables can hold. */
function shapes(ordinary: boolean) {
  const { members } = fc.letrec((tie) => ({
    members: fc.uniqueArray(fc.tuple(fc.constantFrom(...KEYS), tie("member")), {
      selector: ([key]) => key,
      minLength: 1,
      maxLength: 3,
    }),
    member: fc.oneof(
      { maxDepth: 3, depthIdentifier: "shape" },
      scalars(ordinary ? filled : text),
      scalars(filled).map(({ make, values }) => ({
        make: (options) => make({ ...options, optional: true }),
        values: fc.option(values, { nil: undefined }),
      })),
      scalars(filled).map(({ make, values }) => ({
        make: (options) => env.secret(make(options)),
        values: values.map((each) => new env.Secret(each)),
      })),
      fc.tuple(tie("member"), fc.constantFrom(",", ";", " ", "::"), fc.boolean()).map(([item, separator, expand]) => ({
        make: (options) => env.list(item.make(), { ...options, separator, expand }),
        values: fc.array(item.values, { maxLength: 3 }),
      })),
      tie("member").map(({ make, values }) => ({
        make: (options) =>
          env.transform(
            make(options),
            (inner) => ({ inner }),
            ({ inner }) => inner,
          ),
        values: values.filter((each) => each !== undefined).map((inner) => ({ inner })),
      })),
      fc.constant({ make: (options) => env.list(env.string(), options), values: fc.array(text, { maxLength: 3 }) }),
      tie("member").map((item) => ({
        make: (options) => env.map(item.make(), options),
        values: fc
          .array(
            fc.tuple(
              mapKey,
              item.values.filter((each) => each !== undefined),
            ),
            { maxLength: 3 },
          )
          .map(Object.fromEntries),
      })),
      fc.tuple(tie("members"), fc.boolean()).map(([inner, inline]) => ({
        make: (options) => env.group(shapeOf(inner), { ...options, inline }),
        values: objectOf(inner),
      })),
      fc.tuple(tie("members"), tie("members")).map(([x, y]) => ({
        make: (options) => env.variant("tag", { x: shapeOf(x), y: shapeOf(y) }, options),
        values: fc.oneof(
          objectOf(x).map((each) => ({ tag: "x", ...each })),
          objectOf(y).map((each) => ({ tag: "y", ...each })),
        ),
      })),
    ),
  }));
  return members.chain((each) => objectOf(each).map((value) => ({ shape: shapeOf(each), value })));
}

/** A value with its secrets opened and nothing that a key such as `constructor` could confuse. */
function plain(value) {
  if (value instanceof env.Secret) return ["secret", plain(value.reveal())];
  if (Array.isArray(value)) return ["array", value.map(plain)];
  if (value instanceof URL) return ["url", value.href];
  if (typeof value !== "object" || !value || Object.getPrototypeOf(value) !== Object.prototype) return value;
  return [
    "object",
    Object.keys(value)
      .sort()
      .map((key) => [key, plain(value[key])]),
  ];
}

/** Checks the law over generated schemas and values, and counts the outcomes. */
function checkLaw(ordinary: boolean) {
  const counts = { written: 0, refused: 0, reasons: new Set<string>() };
  const property = fc.property(shapes(ordinary), fc.constantFrom("", "APP"), ({ shape, value }, prefix) => {
    let variables: Record<string, string>;
    try {
      variables = env.marshal(env.schema(shape, { prefix }), value);
    } catch (error) {
      fc.pre(!(error instanceof env.SchemaError));
      if (ordinary || !(error instanceof env.ConfigError)) throw error;
      counts.refused++;
      for (const { message } of error.issues) counts.reasons.add(message);
      return;
    }
    counts.written++;
    expect(plain(env.unmarshal(shape, variables, { prefix, unknown: prefix ? "error" : "ignore" }))).toStrictEqual(
      plain(value),
    );
    expect(
      plain(env.unmarshal(shape, env.dotenv(env.stringifyDotenv(variables), { strict: true }), { prefix })),
    ).toStrictEqual(plain(value));
  });
  fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 1500) });
  return counts;
}

test("ordinary values of any shape come back equal, also through .env text, and none is refused", () => {
  expect(checkLaw(true).written).toBeGreaterThanOrEqual(1500);
});

test("the only refusal is of an empty string in a field that reads it as unset", () => {
  const { written, refused, reasons } = checkLaw(false);
  console.log(`marshal refused ${refused} of ${written + refused} values`);
  expect(refused).toBeGreaterThan(0);
  expect(refused / written).toBeLessThan(0.05);
  expect([...reasons].filter((reason) => !reason.includes("allowEmpty"))).toEqual([]);
});
