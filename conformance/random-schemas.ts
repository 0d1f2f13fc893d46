// Schemas made at random from every type, combinator and option, each with values that it can give.
import * as env from "envcodec";
import { MARKERS } from "./markers.ts";

const [WORD] = MARKERS;

const readFile = (path) => (path.endsWith(".json") ? '{ "size": 3 }' : `content of ${path}`);

/** The options with which to read these schemas. No field is required for this mode alone. */
export const READING = { readFile, mode: "test" };

const shown = (options) =>
  JSON.stringify(options, (_, each) =>
    /function|bigint/.test(typeof each) ? `a ${typeof each}` : (each?.reveal?.() ?? each),
  );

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

/** The types that take no path of their own through a read, each with some values. */
const OTHER_TYPES = [
  [env.port, [0, 80]],
  [env.number, [0.5, -2]],
  [env.bigint, [0n, 2n ** 70n]],
  [env.byteSize, [0, 1024]],
  [env.bytes, [new Uint8Array([1, 2]), new Uint8Array([255])]],
  [env.date, [new Date(0), new Date(86_400_500)]],
  [env.complex, [{ re: 1, im: -2 }]],
  [env.hostname, ["a.test", "b"]],
  [env.ip, ["::1", "10.0.0.1"]],
  [env.email, ["a@b.test"]],
  [env.urlString, ["https://a.test", "file:./a"]],
];

/**
 * Each kind has `make(options)`, which gives the field, `sample()`, which gives a value, and `code`, which describes it.
 * `takes` says which options it has: those of a `"variable"`, those of a `"group"`, or `"none"`.
 * With `hasWholeNames`, a field may have a name or a flag of its own. It can then stand neither twice nor in a list.
 */
export function randomSchemas(choose, { hasInverses = true, hasWholeNames = true } = {}) {
  /** Makes names and keys differ. */
  let serial = 0;
  /** How many lists and maps stand around the field that is being made. */
  let itemDepth = 0;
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
    () => {
      const [make, values] = choose(OTHER_TYPES);
      return typed(make, () => choose(values));
    },
    () =>
      kind(
        "maybe empty",
        (options) => env.string({ ...options, allowEmpty: true }),
        () => choose(["", "a"]),
      ),
    () => {
      const sample = () => ({ path: "a.json", value: { size: 3 } });
      return kind("file of JSON", (options) => env.file({ size: env.int() }, options), sample);
    },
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

  function members(depth) {
    const all = ["one", "twoWords"].slice(0, choose([1, 2])).map((key) => [key + serial++, member(any(depth))]);
    const each = (take) => () => Object.fromEntries(all.map(([key, field]) => [key, take(field)]));
    const code = `{ ${all.map(([key, field]) => `${key}: ${field.code}`).join(", ")} }`;
    return { code, shape: each((field) => field.make()), sample: each((field) => field.sample()) };
  }

  /** A kind of list or map, with one of some sets of options of its own. */
  function collection(depth, make, ownOptions, sampleOf) {
    itemDepth++;
    const item = withOptions(any(depth), { isNeeded: true });
    itemDepth--;
    const own = choose(ownOptions);
    const code = `${make.name}(${item.code}, ${shown(own)})`;
    return kind(code, (options) => make(item.make(), { ...options, ...own }), sampleOf(item));
  }

  const lowered = env.transform(env.string(), (key) => key.toLowerCase());
  const holders = [
    (depth) => collection(depth, env.list, [{}, {}, { separator: ";" }, { max: 3 }], (item) => () => some(item.sample)),
    (depth) => collection(depth, env.map, [{}, { key: lowered }, { separator: ";", pairSeparator: "=" }], recordOf),
    (depth) => collection(depth, env.map, [{ keysFrom: "names" }, { keysFrom: "names", key: lowered }], recordOf),
    (depth) => {
      const { code, shape, sample } = members(depth);
      const id = `id${serial++}`;
      const own = choose([undefined, undefined, {}, { prefix: `P${serial++}` }, { naming: "upper" }]);
      const inner = () => ({ [id]: env.int(), ...shape() });
      const make = (options) => env.group(own ? env.schema(inner(), own) : inner(), options);
      const made = kind(`group(${code}, ${shown(own)})`, make, () => ({ [id]: choose([1, 2]), ...sample() }), "group");
      return { ...made, mayBeInline: true };
    },
    (depth) => {
      const { code, shape, sample } = members(depth);
      const make = () => env.group({ on: env.boolean(), ...shape() }, { when: "on" });
      return { ...kind(`when(${code})`, make, () => ({ on: true, ...sample() }), "none"), mayBeOff: true };
    },
    (depth) => {
      const branches = { p: members(depth), q: members(depth) };
      const key = `kind${serial++}`;
      const own = choose([{}, {}, { when: key }]);
      const make = (options) =>
        env.variant(key, { p: branches.p.shape(), q: branches.q.shape() }, { ...options, ...own });
      const sample = (tag = choose(["p", "q"])) => ({ [key]: tag, ...branches[tag].sample() });
      const made = kind(
        `variant(${branches.p.code}, ${branches.q.code}, ${shown(own)})`,
        make,
        () => sample(),
        "group",
      );
      return { ...made, hasDefault: true, mayBeInline: true };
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
      const { code, shape, sample } = members(depth);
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

  /** A kind as a member of a shape, where it may also have options about its name. */
  function member(made) {
    const { takes, mayBeInline } = made;
    const isOwn = takes !== "none" && hasWholeNames && !itemDepth;
    const named = [{}, {}, {}];
    if (takes !== "none") named.push({ name: `PART${serial++}` }, { keep: true });
    if (mayBeInline) named.push({ inline: true });
    if (isOwn) named.push({ variable: `WHOLE${serial++}` });
    if (isOwn && takes === "variable")
      named.push({ aliases: [`ALSO${serial++}`] }, { deprecatedAliases: [`OLD${serial++}`] }, { flag: `f${serial++}` });
    return withOptions(made, { named: choose(named) });
  }

  /** A kind with some options chosen. Unless it `isNeeded`, its value may be `undefined`. */
  function withOptions({ code, make, sample, takes, hasDefault, hasNoDefault, mayBeOff }, { isNeeded, named } = {}) {
    const options = { ...named };
    if ((takes === "variable" || hasDefault) && !hasNoDefault && oneIn(3)) {
      const value = sample();
      Object.assign(options, hasDefault ? { default: value } : choose([{ default: value }, { default: () => value }]));
    } else if (takes !== "none" && !isNeeded && oneIn(3)) options.optional = true;
    if (takes === "variable" && !hasNoDefault && oneIn(8)) options.defaultByMode = { staging: sample() };
    if ((options.optional || options.default) && oneIn(6))
      options.requiredIn = choose([["production"], { except: ["test"] }]);
    const ofAll = [{ validate: () => undefined }, { hidden: true }, { sensitive: true }, { description: "About it" }];
    const ofVariable = [{ expand: true }, { deprecated: true }, { example: "like this" }];
    const others = { none: [], group: ofAll, variable: [...ofAll, ...ofVariable] }[takes];
    for (const each of others) if (oneIn(8)) Object.assign(options, each);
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

  /** A whole schema around a field at the key `x`. */
  function rootOf(field) {
    const naming = choose([{}, { prefix: "app" }, { separator: "__" }, { prefix: "app", naming: "lower" }]);
    const same = (value) => ({ ...value });
    const [code, make] = choose([
      ["shape", (shape) => shape],
      [`schema ${shown(naming)}`, (shape) => env.schema(shape, naming)],
      ["transformed schema", (shape) => env.transform(env.schema(shape), same, hasInverses ? same : undefined)],
    ]);
    return { code: `${code} of ${field.code}`, shape: make({ x: field.make() }) };
  }
  return { any, member, rootOf };
}
