// Schemas made at random from every type, combinator and option, each with values that it can give.
import * as env from "envcodec";
import { MARKERS } from "./markers.ts";

const [WORD] = MARKERS;

/** Reads every `file()` of these schemas. */
export const readFile = (path) => `content of ${path}`;

const shown = (options) =>
  JSON.stringify(options, (_, each) => (typeof each === "function" ? "a function" : (each?.reveal?.() ?? each)));

const reversed = (text) => [...text].reverse().join("");

/** A validator whose output is not its input. */
const reversing = {
  "~standard": {
    version: 1,
    vendor: "test",
    validate: (input) =>
      typeof input === "string" ? { value: reversed(input) } : { issues: [{ message: "Required" }] },
  },
};

/**
 * Each kind has `make(options)`, which gives the field, `sample()`, which gives a value, and `code`, which describes it.
 * `takes` says which options it has: those of a `"variable"`, those of a `"group"`, or `"none"`.
 */
export function randomSchemas(choose, { hasInverses = true } = {}) {
  const oneIn = (count) => choose(Array.from({ length: count }, (_, at) => at)) === 0;
  const word = () => choose(["a", "b c", "x,y", "k:v", '"q"', "1", "true", "$HOME", "[z]"]);
  const some = (make) => Array.from({ length: choose([0, 1, 1, 2, 3]) }, make);
  const keys = () => [...new Set(some(() => choose(["eu", "us-east", "main"])))];
  const kind = (code, make, sample, takes = "variable") => ({ code, make, sample, takes });
  const typed = (make, sample) => kind(make.name, make, sample);
  const recordOf = (item) => () => Object.fromEntries(keys().map((key) => [key, item.sample()]));

  const leaves = [
    () => typed(env.string, word),
    () => typed(env.int, () => choose([0, 1, 7, -3])),
    () => typed(env.boolean, () => choose([true, false])),
    () => typed(env.duration, () => choose([0, 1500, 60_000])),
    () => typed(env.url, () => new URL(choose(["https://a.test/", "https://b.test/p?q=1,2"]))),
    () =>
      kind(
        "swapped choices",
        (options) => env.oneOf({ a: "b", b: "a" }, options),
        () => choose(["a", "b"]),
      ),
    () =>
      kind(
        "choices of data",
        (options) => env.oneOf({ all: ["x"], one: { n: 1 } }, options),
        () => choose([["x"], { n: 1 }]),
      ),
    () =>
      kind(
        "json",
        (options) => env.json(undefined, options),
        () => choose([{ a: [1] }, [true], 5]),
      ),
    () => {
      const type = { type: "tag", parse: (text) => `<${text}>`, format: (tag) => tag.slice(1, -1) };
      return kind(
        "custom",
        (options) => env.custom(type, options),
        () => choose(["<a>", "<b>"]),
      );
    },
    () => {
      // Its own default is a text.
      const make = ({ default: _, defaultByMode: _byMode, ...options }) =>
        env.standard(reversing, { ...options, format: reversed });
      return { ...kind("validator", make, () => choose(["ab", "cd"])), hasNoDefault: true };
    },
    () => {
      const type = {
        read: ({ name, lookup }) =>
          lookup(`${name}_L`) ? { left: lookup(`${name}_L`), right: lookup(`${name}_R`) } : undefined,
        write: ({ left, right }, name) => ({ [`${name}_L`]: left, [`${name}_R`]: right }),
      };
      return kind(
        "composite",
        (options) => env.composite(type, options),
        () => ({ left: choose(["l", "m"]), right: "r" }),
        "group",
      );
    },
    () => {
      const sample = () => ({ path: "a.txt", value: readFile("a.txt") });
      return kind("file", (options) => env.file(env.string(), options), sample);
    },
    () =>
      kind(
        "sensitive",
        (options) => env.string({ ...options, sensitive: true }),
        () => WORD + choose([1, 2]),
      ),
    () => hidden(typed(env.string, () => WORD + choose([1, 2]))),
    () =>
      converted(
        typed(env.string, () => choose(["a", "b"])),
        "https",
        (host) => `https://${host}`,
        (text) => text.slice(8),
      ),
    () =>
      converted(
        typed(env.int, () => choose([1, 2])),
        "doubled",
        (n) => n * 2,
        (n) => n / 2,
      ),
  ];

  /** Options go on the field within a secret or a transform, so there a default is of that field's type. */
  function wrapping(inner, code, wrap, convert) {
    const field = withOptions(inner, { isNeeded: true });
    return kind(
      `${code}(${field.code})`,
      () => wrap(field.make()),
      () => convert(field.sample()),
      "none",
    );
  }
  const hidden = (inner) => wrapping(inner, "secret", env.secret, (value) => new env.Secret(value));
  const converted = (inner, name, convert, invert) =>
    wrapping(
      inner,
      `transform to ${name}`,
      (field) => env.transform(field, convert, hasInverses ? invert : undefined),
      convert,
    );

  function members(depth, names) {
    const all = names.slice(0, choose([1, 2])).map((key) => [key, withOptions(any(depth))]);
    const each = (take) => () => Object.fromEntries(all.map(([key, member]) => [key, take(member)]));
    const code = `{ ${all.map(([key, member]) => `${key}: ${member.code}`).join(", ")} }`;
    return { code, shape: each((member) => member.make()), sample: each((member) => member.sample()) };
  }

  const holders = [
    (depth) => {
      const item = withOptions(any(depth), { isNeeded: true });
      return kind(
        `list(${item.code})`,
        (options) => env.list(item.make(), options),
        () => some(item.sample),
      );
    },
    (depth) => {
      const item = withOptions(any(depth), { isNeeded: true });
      const own = choose([{}, {}, { key: env.transform(env.string(), (key) => key.toLowerCase()) }]);
      return kind(
        `map(${item.code}, ${Object.keys(own)})`,
        (options) => env.map(item.make(), { ...options, ...own }),
        recordOf(item),
      );
    },
    (depth) => {
      const item = withOptions(any(depth), { isNeeded: true });
      const make = (options) => env.map(item.make(), { ...options, keysFrom: "names" });
      return kind(`map(${item.code}, keysFrom)`, make, recordOf(item));
    },
    (depth) => {
      const { code, shape, sample } = members(depth, ["one", "twoWords"]);
      const make = (options) => env.group({ id: env.int(), ...shape() }, options);
      return kind(`group(${code})`, make, () => ({ id: choose([1, 2]), ...sample() }), "group");
    },
    (depth) => {
      const { code, shape, sample } = members(depth, ["one", "twoWords"]);
      const make = () => env.group({ on: env.boolean(), ...shape() }, { when: "on" });
      return { ...kind(`when(${code})`, make, () => ({ on: true, ...sample() }), "none"), mayBeOff: true };
    },
    (depth) => {
      const branches = { p: members(depth, ["one", "other"]), q: members(depth, ["third", "fourth"]) };
      const make = ({ defaultByMode: _, aliases: _aliases, deprecatedAliases: _former, ...options }) =>
        env.variant("kind", { p: branches.p.shape(), q: branches.q.shape() }, options);
      const sample = (tag = choose(["p", "q"])) => ({ kind: tag, ...branches[tag].sample() });
      return {
        ...kind(`variant(${branches.p.code}, ${branches.q.code})`, make, () => sample(), "group"),
        hasDefault: true,
      };
    },
    () => {
      const item = withOptions(choose(leaves.slice(-2))(), { isNeeded: true });
      const single = choose(leaves.slice(-2))();
      const forms = () => [env.oneOf([false]), single.make({})];
      return choose([
        kind(
          `union(false, ${single.code})`,
          (options) => env.union(forms(), options),
          () => choose([false, single.sample()]),
        ),
        kind(
          `union(false, list(${item.code}))`,
          (options) => env.union([env.oneOf([false]), env.list(item.make())], options),
          () => choose([false, some(item.sample)]),
        ),
      ]);
    },
    (depth) => hidden(any(depth)),
    (depth) =>
      converted(
        any(depth),
        "a box",
        (value) => [value],
        ([value]) => value,
      ),
    (depth) => {
      const { code, shape, sample } = members(depth, ["one", "twoWords"]);
      const inner = kind(
        code,
        () => ({ ttl: env.int(), ...shape() }),
        () => ({ ttl: choose([1, 2]), ...sample() }),
        "none",
      );
      const convert = (value) => ({ ...value, ttl: value.ttl * 1000, refresh: value.ttl * 500 });
      return converted(inner, "derived members", convert, ({ refresh: _, ...value }) => ({
        ...value,
        ttl: value.ttl / 1000,
      }));
    },
  ];

  /** A kind with some options chosen. Unless it `isNeeded`, its value may be `undefined`. */
  function withOptions({ code, make, sample, takes, hasDefault, hasNoDefault, mayBeOff }, { isNeeded = false } = {}) {
    const options = {};
    if ((takes === "variable" || hasDefault) && !hasNoDefault && oneIn(3)) {
      const value = sample();
      Object.assign(options, hasDefault ? { default: value } : choose([{ default: value }, { default: () => value }]));
    } else if (takes !== "none" && !isNeeded && oneIn(3)) options.optional = true;
    if (takes === "variable" && !hasNoDefault && oneIn(8)) options.defaultByMode = { staging: sample() };
    if ((options.optional || options.default) && oneIn(6)) options.requiredIn = ["production"];
    if (takes !== "none" && oneIn(6)) options.validate = () => undefined;
    if (takes !== "none" && oneIn(8)) options.hidden = true;
    if (takes === "variable" && oneIn(8)) options.description = "About it";
    const mayBeAbsent = options.optional || (mayBeOff && !isNeeded);
    return {
      code: Object.keys(options).length ? `${code} ${shown(options)}` : code,
      make: () => make(options),
      sample: () => (mayBeAbsent && oneIn(3) ? undefined : sample()),
    };
  }

  function any(depth) {
    return depth > 0 && !oneIn(4) ? choose(holders)(depth - 1) : choose(leaves)();
  }
  return { any, withOptions };
}
