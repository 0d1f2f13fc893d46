import { type } from "arktype";
import * as env from "envcodec";
import * as v from "valibot";
import { z } from "zod";
import { equal, excludes, includes, problems, test, thrown } from "../harness.ts";
import { MARKERS } from "../markers.ts";

const { string, int, secret, unmarshal } = env;

const [WORD, DIGITS] = MARKERS;

const quote = (text) => {
  throw new Error(`cannot use ${JSON.stringify(text).toUpperCase()} (${text.slice(1, 7)})`, { cause: text });
};

const FIELDS = {
  ...Object.fromEntries(
    [
      "string",
      "int",
      "bigint",
      "number",
      "complex",
      "boolean",
      "duration",
      "byteSize",
      "date",
      "url",
      "endpoint",
      "port",
      "hostname",
      "ip",
      "email",
      "bytes",
      "json",
      "file",
    ].map((name) => [name, Reflect.get(env, name)()]),
  ),
  oneOf: env.oneOf(["a"]),
  short: string({ max: 2 }),
  checked: string({ validate: (text) => `${text} will not do` }),
  list: env.list(int()),
  objects: env.list({ n: int() }),
  map: env.map(int()),
  keyed: env.map(string(), { key: int() }),
  custom: env.custom({ type: "thing", parse: quote }),
  composite: env.composite({ read: ({ name, lookup }) => quote(lookup(name) ?? ""), write: () => ({}) }),
  zod: z.string().refine(() => false, { error: (issue) => `bad ${issue.input}` }),
  valibot: v.pipe(v.string(), v.uuid()),
  arktype: type("'a' | 'b'"),
  jsonValibot: env.json(v.object({ n: v.boolean() })),
};
const TEXTS = [
  WORD,
  DIGITS,
  `${DIGITS}s`,
  `x://${WORD}:${WORD}@${WORD}/${WORD}`,
  `${WORD}@a.b`,
  `${WORD}:${WORD}`,
  `${WORD}:1`,
  `1,${WORD}`,
  `{"n":"${WORD}"}`,
  `{"n":${DIGITS}}`,
  `[{"n":"${WORD}","${WORD}":1}]`,
  `{"${WORD}`,
  `"${WORD}`,
];

/** Everything that a read lets anyone see, which is also sent to the console. */
function exposed(shape, source, options = {}) {
  const settings = { unknown: "error", readFile: quote, ...options };
  const result = env.safeUnmarshal(shape, source, settings);
  const explanation = env.explain(shape, source, settings);
  const shown = result.ok ? [] : [result.error, result.error.issues];
  console.log(...shown, explanation);
  return [
    JSON.stringify([shown, explanation]),
    result.error?.stack,
    result.error?.cause,
    env.formatExplanation(explanation),
  ].join("\n");
}

for (const [name, field] of Object.entries(FIELDS)) {
  test(`a secret ${name} is never shown`, () => {
    for (const text of TEXTS) {
      const shape = { x: secret(field) };
      for (const source of [{ X: text }, env.document({ x: text })]) excludes(exposed(shape, source), ...MARKERS);
      excludes(
        exposed(shape, { X_FILE: "/run/x" }, { readFile: (path) => (path === "/run/x" ? text : quote(path)) }),
        ...MARKERS,
      );
      const { value } = env.safeUnmarshal(shape, { X: text }, { readFile: () => text });
      console.log(value, [[[value]]]);
      excludes(`${JSON.stringify(value)} ${value?.x}`, ...MARKERS);
    }
  });
}

test("a Secret reveals only when asked", () => {
  const { x } = unmarshal({ x: secret(int()) }, { X: "5" });
  equal(
    [x.reveal(), `${x}`, JSON.stringify({ x }), { ...x }, x instanceof env.Secret],
    [5, "[redacted]", '{"x":"[redacted]"}', { secret: "[redacted]" }, true],
  );
});

test("a structured clone of a Secret shows that it was redacted", () => {
  equal(structuredClone({ x: new env.Secret(WORD) }), { x: { secret: "[redacted]" } });
});

test("a Secret or a URL in a source is read, and the Secret stays hidden", () => {
  const [hidden, home] = [new env.Secret(WORD), new URL("https://a.example/x")];
  const shape = { a: string(), b: env.url(), c: secret() };
  const variables = { A: hidden, B: home, C: hidden };
  for (const source of [variables, new Map(Object.entries(variables)), env.document(variables)]) {
    equal(unmarshal(shape, source), { a: WORD, b: home, c: hidden });
    excludes(exposed({ a: int(), c: string() }, source), WORD);
  }
  const nested = env.document({ g: new env.Secret({ a: WORD }), l: [hidden], j: { k: hidden }, open: "shown" });
  const within = { g: { a: string() }, l: env.list(string()), j: env.json(), open: string() };
  equal(unmarshal(within, nested), { g: { a: WORD }, l: [WORD], j: { k: WORD }, open: "shown" });
  excludes(exposed(within, nested), WORD);
  includes(exposed(within, nested), "shown");
  const referring = [{ X: "${A}${B}" }, variables];
  equal(unmarshal({ x: string({ expand: true }) }, referring), { x: WORD + home });
  excludes(exposed({ x: int({ expand: true }) }, referring), WORD);
});

test("sensitive fields, credential names and URL passwords are hidden too", () => {
  equal(unmarshal({ x: string({ sensitive: true }) }, { X: WORD }), { x: WORD });
  excludes(
    exposed({ x: int({ sensitive: true }), g: env.group({ y: int() }, { sensitive: true }) }, { X: WORD, G_Y: WORD }),
    WORD,
  );
  for (const name of ["DB_PASSWORD", "SMTP_PASS", "MY_SECRET", "GH_TOKEN", "API_KEY", "apikey"]) {
    excludes(
      exposed(
        { x: int({ name }), y: int({ aliases: [name] }), z: int({ expand: true }) },
        { [name]: WORD, Z: `$${name}` },
      ),
      WORD,
    );
  }
  for (const text of [
    `pg://u:${WORD}@h:x`,
    `pg://u:a/${WORD}#@b@h`,
    `u:${WORD}@h`,
    `pg://h?password=${WORD}`,
    `a://b,c://:${WORD}@h`,
  ]) {
    for (const x of [
      int(),
      string(),
      env.url(),
      env.endpoint(),
      FIELDS.valibot,
      FIELDS.checked,
      FIELDS.list,
      FIELDS.map,
    ])
      excludes(exposed({ x }, { X: text }), WORD);
  }
  console.log(unmarshal({ x: env.endpoint() }, { X: `pg://u:${WORD}@h` }));
});

test("a value expanded from a secret is hidden", () => {
  const shape = { b: int(), l: env.list(int()), pin: secret() };
  const text = `B=x\${A}\nL=1,\${B}\nA=\${PIN}\nPIN=${WORD}`;
  excludes(exposed(shape, env.dotenv(text)), WORD);
  excludes(exposed(shape, env.expanding(env.parseDotenv(text, { expand: false }))), WORD);
  for (const override of [false, true])
    excludes(exposed(shape, env.dotenv("B=1\nL=${B}${A}", { env: env.dotenv(text), override })), WORD);
  excludes(exposed(shape, env.prefixed(env.dotenv(`P_B=\${P_PIN}\nP_L=1\nP_PIN=${WORD}`), "P")), WORD);
  excludes(exposed({ b: string({ default: ({ lookup }) => lookup("PIN") }), pin: secret() }, { PIN: WORD }), WORD);
});

test("a secret is hidden under each name that it has", () => {
  const shape = { pin: secret(), b: int() };
  const under = { APP_PIN: WORD };
  for (const holder of [env.document({ b: "${APP_PIN}" }), env.flags(["--b", "${APP_PIN}"])])
    excludes(exposed(shape, env.prefixed(env.expanding([holder, under]), "APP")), WORD);
  excludes(exposed(shape, [env.prefixed(under, "APP"), env.dotenv("B=x${APP_PIN}", { env: under })]), WORD);
  const text = env.dotenv("APP_B=x${PIN}", { env: env.prefixed(under, "APP") });
  excludes(exposed(env.schema(shape, { prefix: "APP" }), [under, text]), WORD);
  excludes(exposed({ b: int() }, env.prefixed({ SECRET_B: WORD }, "SECRET")), WORD);
  includes(thrown(() => unmarshal({ b: int() }, [env.prefixed({}, "SECRET"), { B: "x" }])).message, 'got "x"');
  excludes(exposed({ b: int({ aliases: ["OLD_TOKEN"] }) }, env.document({ OLD_TOKEN: WORD })), WORD);

  const login = env.dotenv(`LOGIN=${WORD}\nL_0=x\nB=x\${LOGIN}`);
  const composite = env.composite({ read: ({ lookup }) => lookup("LOGIN"), write: () => ({}) });
  excludes(exposed({ c: secret(composite), b: int() }, login), WORD);
  excludes(exposed({ l: secret(env.list(string({ aliases: ["LOGIN"] }))), b: int() }, login), WORD);
});

test("a path is hidden if a secret went into it, and else shown", () => {
  function readFile() {
    throw new Error("it does not exist");
  }
  const messageFor = (shape, source) =>
    thrown(() => unmarshal({ ...shape, pin: secret() }, source, { readFile })).message;
  for (const [reference, check] of [
    ["${PIN}", excludes],
    ["${DIR}", includes],
  ]) {
    const variables = { TLS_KEY: `/a/${reference}`, S_FILE: `/a/${reference}`, PIN: WORD, DIR: WORD };
    check(messageFor({ tlsKey: env.file() }, env.expanding(variables)), WORD);
    check(messageFor({ tlsKey: env.file(string(), { expand: true }) }, variables), WORD);
    check(messageFor({ s: secret() }, env.expanding(variables)), WORD);
  }
});

test("a group's validate, marshal and a bad default do not show secrets", () => {
  excludes(
    exposed(env.schema({ x: string({ sensitive: true }) }, { validate: ({ x }) => `not ${x}` }), { X: WORD }),
    WORD,
  );
  for (const field of Object.values(FIELDS)) {
    try {
      env.marshal({ x: secret(field) }, { x: new env.Secret(WORD) });
    } catch (error) {
      excludes(JSON.stringify(error), WORD);
    }
  }
  excludes(thrown(() => env.schema({ x: secret(int({ default: WORD })) }), env.SchemaError).message, WORD);
});

test("a validator's message survives where it quotes nothing", () => {
  includes(
    thrown(() => unmarshal({ x: secret(z.string().min(32, "needs 32 characters")) }, { X: WORD })).message,
    "needs 32 characters",
  );
});

test("the file of a NAME_FILE may have a byte-order mark, but must be UTF-8", () => {
  const read = (content) => unmarshal({ a: secret() }, { A_FILE: "/run/a" }, { readFile: () => content }).a.reveal();
  equal(read("\ufeffhush\r\n"), "hush");
  equal(read(new TextEncoder().encode("\ufeffhush\r\n")), "hush");
  includes(thrown(() => read(Uint8Array.of(104, 0xff))).message, '"/run/a": it is not UTF-8');
});

test("NAME_FILE", () => {
  const shape = { a: secret() };
  const readFile = (path) => new TextEncoder().encode(`${path}\n\r\n`);
  equal(unmarshal(shape, [{ A_FILE: "f" }, { A: "low" }], { readFile }).a.reveal(), "f\n");
  equal(unmarshal(shape, [{ A: "high" }, { A_FILE: "f" }]).a.reveal(), "high");
  includes(thrown(() => unmarshal(shape, { A: "1", A_FILE: "f" }, { readFile })).message, "along with A_FILE");
  equal(
    problems(() => unmarshal(shape, { A_FILE: "f" })),
    ["source A_FILE"],
  );
  equal(unmarshal({ ...shape, aFile: string() }, { A: "1", A_FILE: "f" }).aFile, "f");
  equal(unmarshal({ l: env.list(secret()), m: env.map(secret()) }, { L_0_FILE: "f", M_k_FILE: "g" }, { readFile }), {
    l: [new env.Secret("f\n")],
    m: { k: new env.Secret("g\n") },
  });
});
