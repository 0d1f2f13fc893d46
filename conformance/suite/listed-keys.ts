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
  for (const content of [{ auth: { okta: { id: "o" } } }, { "auth.okta.id": "o" }])
    includes(said(document(content), settings).join(), "AUTH has an item that is not read", "AUTH_PROVIDERS is unset");
  equal(said(document({ "auth.local.id": "o", auth_timeout: 1 }), settings), []);
  includes(said({ OLD_OKTA_ID: "o" }, { ...settings, aliases: ["OLD"] }).join(), "OLD_OKTA_ID is not read");
  const inGroup = { g: group(shapeWith(), { optional: true }) };
  equal(warningsOf((onWarning) => unmarshal(inGroup, { G_AUTH_A_ID: "a" }, { onWarning }))[0].name, "G_AUTH_A_ID");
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
  includes(env.usage(shape, { format: "dotenv" }), "# AUTH_MAIN_ID=");
  equal(
    env.explain(shapeWith({ default: {} }), {}).variables.map(({ name }) => name),
    ["AUTH_PROVIDERS"],
  );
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

test("keys whose variables overlap are refused, so that no item reads another's secret", () => {
  const urls = { url: string({ optional: true }), adminUrl: secret(string({ optional: true })) };
  const cases = [
    [shapeWith({}, urls), "a,a-admin", "two keys that would both read AUTH_A_ADMIN_URL"],
    [shapeWith({}, secret()), "a,a-file", "two keys that would both read AUTH_A_FILE"],
    [shapeWith({}, { url: string(), tags: map(string()) }), "a-tags,a", "both read AUTH_A_TAGS_URL"],
    [{ ...shapeWith(), authMainId: string({ default: "" }) }, "main", "AUTH_MAIN_ID, which is another field's"],
    [shapeWith(), "myIdp,my-idp", "both read AUTH_MY_IDP_ID"],
    [shapeWith({}, map({ url: string() }, { keysFrom: "names" })), "a,a-b", "both read AUTH_A_B"],
    [shapeWith({ key: int() }), "1,01", "a key is given twice"],
  ];
  for (const [shape, keys, words] of cases) {
    const explained = env.explain(shape, { AUTH_PROVIDERS: keys, AUTH_A_ADMIN_URL: WORD });
    equal(explained.issues.length, 1, keys);
    includes(explained.issues[0].message, words);
    excludes(JSON.stringify(explained), WORD);
  }
  includes(thrown(() => marshal(shapeWith({}, urls), { auth: { a: {}, "a-admin": {} } })).message, "both read");
  equal(read({ AUTH_PROVIDERS: "a,a-admin", AUTH_A_ID: "1", AUTH_A_ADMIN_ID: "2" }), {
    a: item("1"),
    "a-admin": item("2"),
  });
  const shared = shapeWith({}, { id: string({ aliases: ["AUTH_ALL_ID"] }) });
  equal(unmarshal(shared, { AUTH_PROVIDERS: "a,al", AUTH_ALL_ID: "1" }), { auth: { a: { id: "1" }, al: { id: "1" } } });
});

test("a config file may spell the list and the items as it may a group's members", () => {
  const spellings = [
    { "auth.providers": "my-a", "auth.my-a.id": "x" },
    { auth: { providers: ["my-a"], "my-a.id": "x", "off.id": "y" } },
    { AUTH_PROVIDERS: "my-a", AUTH_MY_A_ID: "x" },
    { auth: { Providers: "my-a", myA: { id: "x" } } },
    { "auth.providers[0]": "my-a", auth: { MY_A: { id: "x" } } },
  ];
  for (const content of spellings)
    equal(read(document(content), { unknown: "error" }), { "my-a": item("x") }, JSON.stringify(content));
  const similar = document({ auth: { providers: "a,a-b", a: { id: "1" }, "a-b": { id: "2" }, "a-off": { id: "3" } } });
  equal(read(similar, { unknown: "error" }), { a: item("1"), "a-b": item("2") });
  const typo = document({ auth: { providers: "a", a: { id: "1", lable: "A" } } });
  includes(thrown(() => read(typo, { unknown: "error" })).message, "auth.a.lable");
  const beside = { g: group(shapeWith({ default: {} }), { optional: true, inline: true }), authTimeout: int() };
  equal(unmarshal(beside, document({ auth_timeout: 1 }), { unknown: "error" }), { g: undefined, authTimeout: 1 });
});

test("an item may be named after its key as it is listed, or as the key field reads it", () => {
  const key = oneOf({ gh: "github" });
  for (const name of ["AUTH_GH_ID", "AUTH_GITHUB_ID"])
    equal(read({ AUTH_PROVIDERS: "gh", [name]: "x" }, {}, { key }), { github: item("x") });
});

test("an item under a deprecated name of its map gets a warning", () => {
  equal(said({ AUTH_PROVIDERS: "a", OLD_A_ID: "o" }, { deprecatedAliases: ["OLD"] }), [
    "OLD_A_ID is deprecated: rename it to AUTH_A_ID",
  ]);
  equal(said({ AUTH_PROVIDERS: "a", OLD_A_ID: "o" }, { aliases: ["OLD"] }), []);
});

test("a listed key with nothing set is compared with the unlisted ones", () => {
  const shape = shapeWith({}, { host: string({ default: "h" }) });
  const told = (source) =>
    warningsOf((onWarning) => unmarshal(shape, source, { onWarning })).map((each) => each.message);
  equal(told({ AUTH_PROVIDERS: "mian", AUTH_MAIN_HOST: "x" }), [
    'is not read, as AUTH_PROVIDERS lists "mian" and not MAIN: correct the list',
  ]);
  includes(told({ AUTH_PROVIDERS: "a b", AUTH_A_HOST: "x", AUTH_B_HOST: "y" }).join(), 'lists "a b" and not A');
  for (const [listed, other] of [
    ["local", "OLD"],
    ["db1", "DB2"],
    ["eu", "EV"],
  ])
    equal(told({ AUTH_PROVIDERS: listed, [`AUTH_${other}_HOST`]: "x" }), [], listed);
  equal(told({ AUTH_PROVIDERS: "mail", AUTH_MAIL_HOST: "x", AUTH_MAIN_HOST: "y" }), []);
});

test("in a config file, an unlisted item is not read as a part of a listed one, and a typo is still unknown", () => {
  const url = string({ default: "d" });
  const nested = shapeWith({}, { url, admin: { url } });
  const adminOf = (auth) => unmarshal(nested, document({ auth: { providers: "a", ...auth } })).auth.a.admin.url;
  equal([adminOf({ "a-admin": { url: "x" } }), adminOf({ "a-admin.url": "x" })], ["d", "d"]);
  equal([adminOf({ "a.admin": { url: "x" } }), adminOf({ A_ADMIN_URL: "x" })], ["x", "x"]);
  const typos = [{ auth: { provider: ["a"] } }, { auth_timeuot: 5 }, { "auth.providers": "a", "auth.a.idd": "x" }];
  const shape = { ...shapeWith({ default: {} }, { id: url }), authTimeout: int({ default: 1 }) };
  for (const content of typos)
    equal(thrown(() => unmarshal(shape, document(content), { unknown: "error" })).issues[0].code, "unknown");
});

test("an item is called unread only if it is, and a key within a secret is not named", () => {
  const told = (shape, source) =>
    warningsOf((onWarning) => unmarshal(shape, source, { onWarning })).map(({ name, message }) => `${name} ${message}`);
  const id = string({ default: "d" });
  for (const [key, part] of [
    ["azuread", "AZURE_AD"],
    ["my-idp", "MYIDP"],
    ["github", "GitHub"],
  ])
    includes(told(shapeWith({}, { id }), { AUTH_PROVIDERS: key, [`AUTH_${part}_ID`]: "x" }).join(), `and not ${part}`);
  const fallback = { keysFrom: "providers", default: { a: {} } };
  equal(told({ authV2: map({ id }, { ...fallback, deprecatedAliases: ["AUTH"] }) }, { AUTH_V2_A_ID: "x" }), []);
  equal(told({ auth: map({ id: string({ aliases: ["AUTH_ALL_ID"] }) }, fallback) }, { AUTH_ALL_ID: "x" }), []);
  equal(told({ auth: map({ id }, { ...fallback, deprecatedAliases: ["AUTH_OLD"] }) }, { AUTH_OLD_A_ID: "x" }), [
    "AUTH_OLD_A_ID is deprecated: rename it to AUTH_A_ID",
  ]);
  const hidden = told({ x: secret(map(string(), { keysFrom: "names", default: {} })) }, { X: `${WORD}:1` }).join();
  includes(hidden, "list its key there");
  excludes(hidden, WORD);
});
