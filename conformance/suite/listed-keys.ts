// Maps whose keys a variable lists.
import * as env from "envcodec";
import { yaml } from "envcodec/yaml";
import { equal, excludes, includes, problems, test, thrown, warningsOf } from "../harness.ts";
import { MARKERS } from "../markers.ts";

const {
  string,
  int,
  list,
  map,
  oneOf,
  group,
  variant,
  secret,
  schema,
  flags,
  document,
  unmarshal,
  unmarshalAsync,
  marshal,
} = env;
const [WORD] = MARKERS;
const provider = { id: string(), label: string({ default: "Sign in" }) };
const shapeWith = (options = {}, item = provider) => ({ auth: map(item, { keysFrom: "providers", ...options }) });
const read = (source, options?, settings?) => unmarshal(shapeWith(settings), source, options).auth;
const item = (id, label = "Sign in") => ({ id, label });
const said = (source, settings) =>
  warningsOf((onWarning) => read(source, { onWarning }, settings)).map(({ name, message }) => `${name} ${message}`);

test("the list says which items count, with their spelling and their order", () => {
  const variables = {
    AUTH_PROVIDERS: "okta, GitHub,my-idp",
    AUTH_OKTA_ID: "o",
    AUTH_GITHUB_ID: "g",
    AUTH_MY_IDP_ID: "m",
    AUTH_OLD_LABEL: "x",
  };
  for (const source of [variables, (name) => variables[name], new Map(Object.entries(variables))])
    equal(Object.entries(read(source, { unknown: "error", onWarning: () => equal(1, 0) })), [
      ["okta", item("o")],
      ["GitHub", item("g")],
      ["my-idp", item("m")],
    ]);
  for (const name of ["AUTH_MYIDP_ID", "AUTH_MY_IDP_ID", "AUTH_myIdp_ID"])
    equal(read({ AUTH_PROVIDERS: "myIdp", [name]: "m" }), { myIdp: item("m") }, name);
  equal(
    read({ AUTH_PROVIDERS: "myIdp,my_idp", AUTH_MYIDP_ID: "a", AUTH_MY_IDP_ID: "b", AUTH_MY_IDP_LABEL: "B" }).myIdp,
    item("a"),
  );
  equal(read({ AUTH_PROVIDERS: "[]", AUTH_A_ID: "a" }), {});
  equal(read({ AUTH_PROVIDERS_0: "a", AUTH_A_ID: "a" }), { a: item("a") });
  equal(read({ AUTH_PROVIDERS: "a b", AUTH_A_ID: "a", AUTH_B_ID: "b" }, {}, { separator: " " }), {
    a: item("a"),
    b: item("b"),
  });
});

test("a listed key with missing settings is an error that says why", () => {
  const { issues } = thrown(() => read({ AUTH_PROVIDERS: "a,b", AUTH_A_ID: "a" }));
  equal(
    issues.map(({ name, path, message }) => [name, path, message]),
    [["AUTH_B_ID", ["auth", "b", "id"], "is missing: set it to a string. It is needed because AUTH_PROVIDERS lists b"]],
  );
  includes(thrown(() => read({ AUTH_PROVIDERS: "okta", AUTH_OKTA_IDD: "a" })).message, "Did you mean AUTH_OKTA_IDD");
  equal(
    problems(() => read({ AUTH_A_ID: "a" })),
    ["missing AUTH_PROVIDERS"],
  );
  equal(read({}, {}, { optional: true }), undefined);
});

test("a list that cannot name its items is refused, and is not quoted", () => {
  for (const text of ["a,A", "a-b,a_b", "providers", `https://u:${WORD}@h`]) {
    const { issues, message } = thrown(() => read({ AUTH_PROVIDERS: text }));
    equal(
      issues.map(({ code, name }) => `${code} ${name}`),
      ["invalid AUTH_PROVIDERS"],
      text,
    );
    excludes(message, WORD);
  }
  includes(
    thrown(() => read({ AUTH_PROVIDERS: "c", AUTH_C_ID: "c" }, {}, { key: oneOf(["a", "b"]) })).message,
    "AUTH_PROVIDERS  has a bad key",
  );
  thrown(() => map(string(), { keysFrom: "" }), env.SchemaError);
  thrown(() => schema({ ...shapeWith(), authProviders: string() }), env.SchemaError);
});

test("the default's keys count if the list is unset, and an item merges over the default's", () => {
  const settings = { default: { local: item("l", "Password"), sso: item("s", "SSO") } };
  equal(read({}, {}, settings), settings.default);
  equal(read({}, {}, { default: () => settings.default }), settings.default);
  equal(read({ AUTH_PROVIDERS: "" }, {}, settings), settings.default);
  equal(read({ AUTH_SSO_ID: "t" }, {}, settings), { local: item("l", "Password"), sso: item("t", "SSO") });
  equal(read({ AUTH_PROVIDERS: "SSO,new", AUTH_NEW_ID: "n" }, {}, settings), { SSO: item("s", "SSO"), new: item("n") });
  equal(read({ NODE_ENV: "test" }, {}, { default: {}, defaultByMode: { test: settings.default } }), settings.default);
  equal(env.defaults(shapeWith(settings)), { auth: settings.default });
  equal(unmarshal({ g: group(shapeWith(settings), { optional: true }) }, {}), { g: undefined });
});

test("a default's item may lack what the variables must give", () => {
  const settings = { default: { sso: { label: "SSO" } } };
  equal(read({ AUTH_SSO_ID: "s" }, {}, settings), { sso: item("s", "SSO") });
  includes(thrown(() => read({}, {}, settings)).message, "AUTH_SSO_ID", "lists sso by default");
  includes(env.usage(shapeWith(settings)), "AUTH_PROVIDERS");
  includes(thrown(() => read({}, {}, { default: { sso: { id: [] } } }), env.SchemaError).message, "bad default");
});

test("an item whose list was forgotten is named, and one that was left out of it is not", () => {
  const settings = { default: { local: item("l") } };
  equal(said({ AUTH_OKTA_ID: "o" }, settings), [
    "AUTH_OKTA_ID is not read, as AUTH_PROVIDERS is unset: list OKTA there",
  ]);
  includes(said(document({ auth: { okta: { id: "o" } } }), settings).join(), "AUTH_PROVIDERS is unset");
  equal(said({ AUTH_OKTA_ID: "o" }, { optional: true }).length, 1);
  equal(said({ AUTH_PROVIDERS: "local", AUTH_OKTA_ID: "o" }, settings), []);
  equal(said({ AUTH_LOCAL_ID: "o", AUTH_SECRET: "another program's" }, settings), []);
});

test("the list and its items come from any layer", () => {
  const file = yaml.parse("auth:\n  providers: [a, b]\n  a: { id: a }\n  b: { id: b, label: B }\n  off: { id: 1 }");
  const options = { unknown: "error" };
  equal(read(file, options), { a: item("a"), b: item("b", "B") });
  equal(read([{ AUTH_PROVIDERS: "b", AUTH_B_ID: "v" }, file], options), { b: item("v", "B") });
  equal(read([flags(["--auth-providers", "a", "--auth-providers", "off"]), file]), { a: item("a"), off: item("1") });
  equal(read([flags(["-a", "a"]), file], {}, { short: "a" }), { a: item("a") });
  equal(read(env.dotenv("AUTH_PROVIDERS=a\nAUTH_A_ID=${AUTH_PROVIDERS}")), { a: item("a") });
  equal(read({ AUTH: '{"providers":["a"],"a":{"id":"j"}}', AUTH_A_LABEL: "A" }), { a: item("j", "A") });
  equal(read({ AUTH_C_LABEL: "C" }, { base: { auth: { c: { id: "c" } } } }), { c: item("c", "C") });
  equal(read([{ AUTH_PROVIDERS: "b" }, file], { force: { auth: { a: { label: "F" } } } }), { a: item("a", "F") });
  equal(read({ OLD_PROVIDERS: "a", OLD_A_ID: "o" }, options, { aliases: ["OLD"] }), { a: item("o") });
  includes(
    said({ OLD_PROVIDERS: "a", OLD_A_ID: "o" }, { deprecatedAliases: ["OLD"] })[0],
    "rename it to AUTH_PROVIDERS",
  );
  const lower = schema(shapeWith(), { prefix: "app", naming: "lower", separator: "__" });
  equal(unmarshal(lower, { app__auth__providers: "A", app__auth__a__id: "a" }), { auth: { A: item("a") } });
});

test("an asynchronous store is asked for the listed items alone", async () => {
  const variables = { AUTH_PROVIDERS: "a", AUTH_A_ID: "a", AUTH_B_ID: "b" };
  const asked = [];
  const store = async (name) => asked.push(name) && variables[name];
  equal(await unmarshalAsync(shapeWith(), store), { auth: { a: item("a") } });
  excludes(asked.join(), "AUTH_B_");
});

test("any field can be an item, and a listed map can stand anywhere", () => {
  const cases = [
    [int(), { AUTH_A: "1" }, 1],
    [secret(), { AUTH_A_FILE: "path" }, new env.Secret("content")],
    [list(int()), { AUTH_A_0: "1" }, [1]],
    [
      variant("driver", { ldap: { url: string() } }),
      { AUTH_A_DRIVER: "ldap", AUTH_A_URL: "u" },
      { driver: "ldap", url: "u" },
    ],
    [map(int(), { keysFrom: "of" }), { AUTH_A_OF: "x", AUTH_A_X: "1" }, { x: 1 }],
  ];
  for (const [field, variables, a] of cases) {
    const shape = shapeWith({}, field);
    equal(unmarshal(shape, { AUTH_PROVIDERS: "a", ...variables }, { readFile: () => "content" }), { auth: { a } });
    for (const [outer, value] of [
      [shape, { auth: { a } }],
      [{ x: map(shape) }, { x: { "a b": { auth: { a } } } }],
    ])
      equal(unmarshal(outer, marshal(outer, value)), value);
  }
});

test("marshal writes the list and the items", () => {
  const auth = { "my-idp": item("m"), b: item("b", "B") };
  const written = {
    AUTH_PROVIDERS: "my-idp,b",
    AUTH_MY_IDP_ID: "m",
    AUTH_MY_IDP_LABEL: "Sign in",
    AUTH_B_ID: "b",
    AUTH_B_LABEL: "B",
  };
  equal(marshal(shapeWith(), { auth }), written);
  equal(marshal(shapeWith({ default: auth }), { auth: {} }), { AUTH_PROVIDERS: "[]" });
  equal(marshal(shapeWith({ default: auth }), { auth }, { omitDefaults: true }), {});
  includes(thrown(() => marshal(shapeWith(), { auth: { a: item("1"), A: item("2") } })).message, "cannot be written");
  equal(env.validate(shapeWith(), { auth }), []);
  equal(
    env.validate(shapeWith(), { auth: { a: {} } }).map(({ name }) => name),
    ["AUTH_A_ID", "AUTH_A_LABEL"],
  );
});

test("usage and explain show the list and the items, and no secret", () => {
  const shape = shapeWith(
    { default: { local: { id: "l", key: WORD } }, description: "Who signs users in" },
    { id: string(), key: secret() },
  );
  equal(
    env.describe(shape).map((row) => [row.name, row.required, row.default, row.condition, row.flag]),
    [
      ["AUTH_PROVIDERS", false, "local", undefined, "--auth-providers"],
      ["AUTH_<key>_ID", true, undefined, "AUTH_PROVIDERS lists its key", undefined],
      ["AUTH_<key>_KEY", true, undefined, "AUTH_PROVIDERS lists its key", undefined],
    ],
  );
  for (const format of ["table", "list", "markdown", "dotenv", "help", "json-schema"]) {
    includes(env.usage(shape, { format }).toLowerCase(), "providers", "who signs users in");
    excludes(env.usage(shape, { format }), WORD);
  }
  const { variables, unused } = env.explain(shape, {
    AUTH_PROVIDERS: "local,b",
    AUTH_B_ID: "b",
    AUTH_B_KEY: WORD,
    AUTH_C_ID: "c",
  });
  equal(
    variables.map(({ name, value, origin }) => `${name} ${value} ${origin.label}`),
    [
      "AUTH_PROVIDERS local,b environment",
      "AUTH_LOCAL_ID [redacted] default",
      "AUTH_LOCAL_KEY [redacted] default",
      "AUTH_B_ID [redacted] environment",
      "AUTH_B_KEY [redacted] environment",
    ],
  );
  equal(unused, ["AUTH_C_ID"]);
});

test("deferMissing puts off only what a listed item lacks", () => {
  const auth = read({ AUTH_PROVIDERS: "a,b", AUTH_A_ID: "a" }, { deferMissing: true });
  equal([auth.a, auth.b.label, problems(() => auth.b.id)], [item("a"), "Sign in", ["missing AUTH_B_ID"]]);
});
