// Laws that hold for any schema. Each is tried on schemas that a seed makes, and a failure names the seed and the schema.
import * as env from "envcodec";
import { chooser, equal, excludes, test } from "../harness.ts";
import { MARKERS } from "../markers.ts";
import { READING, randomSchemas } from "../random-schemas.ts";

const [WORD] = MARKERS;
const SEEDS = 250;

/** For a law that renames the variables, or that puts its field into a list. */
const MOVABLE = { hasWholeNames: false };

const read = (shape, source, options?) => env.unmarshal(shape, source, { ...READING, ...options });
const namesOf = (issues) => issues.map(({ code, name }) => `${code} ${name}`);

/** The variables of a value. A default may put one out of reach, as it does `undefined` for a member that it fills. */
function variablesOf(shape, value) {
  try {
    return env.marshal(shape, value);
  } catch (error) {
    if (!(error instanceof env.ConfigError)) throw error;
    return undefined;
  }
}

/** Tries a law on each seed. It returns `false` for a case that it cannot judge, and those must stay rare. */
function law(name, holds, settings?) {
  test(`law: ${name}`, () => {
    const failures = [];
    let skipped = 0;
    for (let seed = 1; seed <= SEEDS; seed++) {
      const choose = chooser(seed * 2_654_435_761);
      const { any, member, rootOf } = randomSchemas(choose, settings);
      const kind = any(seed % 4);
      const field = member(kind);
      let { code } = field;
      try {
        const root = rootOf(field);
        code = root.code;
        if (holds({ kind, field, shape: root.shape, choose }) === false) skipped++;
      } catch (error) {
        failures.push(`seed ${seed}: ${code}\n${error.message}`);
      }
    }
    const [shortest] = failures.sort((a, b) => a.length - b.length);
    if (shortest) throw new Error(`${failures.length} of ${SEEDS} schemas break it. The shortest is ${shortest}`);
    equal(skipped < SEEDS / 20, true, `${skipped} cases were not judged`);
  });
}

law("a value is written as variables that read back equal", ({ field, shape }) => {
  const value = { x: field.sample() };
  const variables = variablesOf(shape, value);
  if (!variables) return false;
  equal(read(shape, variables), value);
  equal(read(shape, env.marshal(shape, value, { omitDefaults: true })), value, "without defaults");
  equal(env.validate(shape, value), []);
});

law("base and force come back equal", ({ field, shape }) => {
  const [value, other] = [{ x: field.sample() }, { x: field.sample() }];
  const variables = variablesOf(shape, other);
  if (!variables || !variablesOf(shape, value)) return false;
  equal(read(shape, {}, { base: value }), value, "base");
  equal(read(shape, variables, { force: value }), value, "force");
});

law(
  "a default comes back equal",
  ({ kind }) => {
    const value = kind.sample();
    if (!variablesOf({ x: kind.make({}) }, { x: value })) return false;
    equal(read({ x: env.list(kind.make({}), { default: [value] }) }, {}).x, [value], "in a list");
    equal(read({ x: env.map(kind.make({}), { default: { k: value } }) }, {}).x, { k: value }, "in a map");
    const chosen = { tag: "a", member: value };
    equal(
      read({ x: env.variant("tag", { a: { member: kind.make({}) } }, { default: chosen }) }, {}).x,
      chosen,
      "in a variant",
    );
    const hasOwn = (kind.takes === "variable" && !kind.hasNoDefault) || kind.hasDefault;
    if (hasOwn) equal(read({ x: kind.make({ default: value }) }, {}).x, value, "as its own");
  },
  MOVABLE,
);

law(
  "an alias reads what the name reads",
  ({ kind, choose }) => {
    const options = { [choose(["aliases", "deprecatedAliases"])]: ["OLD"] };
    const isHeld = kind.takes !== "variable" || choose([true, false]);
    const shape = { x: isHeld ? env.list(kind.make({}), options) : kind.make(options) };
    const value = { x: isHeld ? [kind.sample()] : kind.sample() };
    const variables = variablesOf(shape, value);
    if (!variables) return false;
    const renamed = Object.entries(variables).map(([name, text]) => [name.replace(/^X/, "OLD"), text]);
    equal(read(shape, Object.fromEntries(renamed)), value);
  },
  MOVABLE,
);

law(
  "deferring changes no value that is present",
  ({ field, choose }) => {
    const value = { x: field.sample() };
    const inner = { x: field.make() };
    const shape = { a: inner, b: inner, gone: env.string() };
    const variables = variablesOf(shape, { a: value, b: value, gone: "set" });
    if (!variables) return false;
    const dropped = choose(Object.keys(variables).filter((name) => name.startsWith("B_")));
    const source = { ...variables, [dropped]: undefined };
    const strict = env.safeUnmarshal(shape, source, READING);
    if (!strict.ok && strict.error.issues.some(({ code }) => code !== "missing")) return false;
    const deferred = read(shape, { ...source, GONE: undefined }, { deferMissing: true });
    equal(deferred.a, value);
    if (strict.ok) equal(deferred.b, strict.value.b);
  },
  MOVABLE,
);

law("a .env file and a stack of layers read what the variables read", ({ field, shape }) => {
  const value = { x: field.sample() };
  const variables = variablesOf(shape, value);
  if (!variables) return false;
  equal(read(shape, env.dotenv(env.stringifyDotenv(variables))), value, "a .env file");
  equal(read(shape, [variables, {}, variables]), value, "twice");
  equal(read(shape, variables, { base: value }), value, "over the same base");
});

law("explain agrees with the load", ({ field, shape, choose }) => {
  const variables = variablesOf(shape, { x: field.sample() });
  if (!variables) return false;
  const explained = env.explain(shape, variables, READING);
  equal([explained.issues, explained.unused], [[], []]);
  const fromSource = explained.variables
    .filter(({ origin }) => origin?.label === "environment")
    .map(({ name }) => name);
  equal(
    Object.keys(variables).filter((name) => !fromSource.includes(name)),
    [],
    "variables with no row",
  );
  const broken = { ...variables, [choose(Object.keys(variables)) ?? "X"]: choose(["", '{"', "?"]) };
  const result = env.safeUnmarshal(shape, broken, READING);
  equal(namesOf(env.explain(shape, broken, READING).issues), namesOf(result.error?.issues ?? []));
});

law("usage agrees with the load", ({ field, shape }) => {
  const variables = variablesOf(shape, { x: field.sample() });
  if (!variables) return false;
  const rows = env.describe(shape);
  const patterns = rows
    .flatMap(({ name, item }) => [name, item ?? name])
    .map((name) => new RegExp(`^${name.replaceAll("<n>", "\\d+").replaceAll("<key>", ".+")}$`));
  const isWhole = (name) => rows.some((row) => row.name.startsWith(`${name}_`));
  equal(
    Object.keys(variables).filter((name) => !isWhole(name) && !patterns.some((each) => each.test(name))),
    [],
    "variables with no row",
  );
  const missing = env.safeUnmarshal(shape, {}, READING).error?.issues.map(({ path }) => path.join()) ?? [];
  const required = rows
    .filter((row) => row.required && !row.condition && !row.name.includes("<"))
    .map(({ path }) => path.join());
  equal(
    [...new Set(required)],
    missing.filter((path) => required.includes(path)),
    "required, yet not missed",
  );
  equal(
    missing.filter((path) => !rows.some((row) => row.required && row.path.join() === path)),
    [],
    "missed, yet not required",
  );
});

law("no secret is shown", ({ field, shape, choose }) => {
  const value = { x: field.sample() };
  const variables = variablesOf(shape, value);
  if (!variables) return false;
  const shown = ["table", "dotenv", "help", "json-schema"].map((format) => env.usage(shape, { format }));
  const name = choose(Object.keys(variables)) ?? "X";
  const sources = [variables, {}, { ...variables, [name]: "" }, { ...variables, [name]: `"${variables[name]}` }];
  for (const source of sources) shown.push(JSON.stringify(env.explain(shape, source, READING)));
  for (const given of ["base", "force"])
    shown.push(JSON.stringify(env.explain(shape, {}, { ...READING, [given]: value })));
  for (const text of shown) excludes(text, WORD);
});
