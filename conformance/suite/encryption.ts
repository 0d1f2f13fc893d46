import * as env from "envcodec";
import { encryption } from "envcodec/encryption";
import { equal, excludes, includes, problems, test, thrown, warningsOf } from "../harness.ts";
import { MARKERS } from "../markers.ts";

const { dotenv, explain, int, list, map, parseDotenv, string, unmarshal } = env;

const [WORD] = MARKERS;

/** A Worker has no randomness outside a handler, so each test makes its own. */
function keyPair() {
  const privateKey = encryption.generatePrivateKey();
  const publicKey = encryption.publicKeyOf(privateKey);
  return { privateKey, keys: { DOTENV_PRIVATE_KEY: privateKey }, seal: (text) => encryption.encrypt(text, publicKey) };
}

test("an encrypted value is read from a .env text and from any other source", async () => {
  const { keys, seal } = keyPair();
  const shape = { a: string(), b: int(), c: env.secret(), hosts: list(string()), limits: map(int()) };
  const sources = [
    { ...keys, B: seal("5"), HOSTS_0: seal("x,y"), LIMITS: seal("cpu:2") },
    dotenv(`A='${seal("é😀\nline")}'\nC="${seal("hush")}"`),
  ];
  const wanted = { a: "é😀\nline", b: 5, c: new env.Secret("hush"), hosts: ["x,y"], limits: { cpu: 2 } };
  equal(unmarshal(shape, sources, { encryption }), wanted);
  equal(await env.unmarshalAsync(shape, sources, { encryption }), wanted);
});

test("the key may be one of a list, be named after the file, or come from a store", async () => {
  const { privateKey, seal } = keyPair();
  const file = dotenv(`A='${seal("1")}'`, { label: ".env.production" });
  const listed = { DOTENV_PRIVATE_KEY_PRODUCTION: `${keyPair().privateKey}, ${privateKey}` };
  equal(unmarshal({ a: int() }, [listed, file], { encryption }), { a: 1 });
  equal(unmarshal({ a: int() }, { ...listed, A: seal("1") }, { encryption }), { a: 1 });
  equal(await env.unmarshalAsync({ a: int() }, [file, async (name) => listed[name]], { encryption }), { a: 1 });
});

test("ciphertext is never a value, nor gives way to a default, and the issue has the cause", () => {
  const { privateKey, keys, seal } = keyPair();
  const good = seal(WORD);
  const changed = `${good.slice(0, -8)}${good.at(-8) === "A" ? "B" : "A"}${good.slice(-7)}`;
  const cases = [
    [good, keys, {}, "envcodec/encryption"],
    [good, {}, { encryption }, "DOTENV_PRIVATE_KEY"],
    [good, keyPair().keys, { encryption }, "the private key is wrong"],
    [good, { DOTENV_PRIVATE_KEY: privateKey.slice(1) }, { encryption }, "64 hex digits"],
    [changed, keys, { encryption }, "the value was changed"],
    [good.slice(0, 90), keys, { encryption }, "damaged or cut short"],
  ];
  for (const [value, variables, options, cause] of cases) {
    for (const source of [{ A: value }, dotenv(`A='${value}'`), dotenv(`A=${value}`)]) {
      for (const a of [string({ default: "d" }), env.secret(), list(string())]) {
        const { issues, message } = thrown(() => unmarshal({ a }, [variables, source], options));
        equal(
          issues.map(({ name }) => name),
          ["A"],
          cause,
        );
        includes(message, cause);
        excludes(message, WORD, privateKey.slice(8, 24));
      }
    }
  }
});

test("a reference to ciphertext that cannot be opened is an issue, and never part of a value", () => {
  const { seal } = keyPair();
  const pw = seal("x");
  for (const options of [{}, { encryption }]) {
    for (const sources of [[dotenv(`PW='${pw}'\nURL=db:\${PW}`)], [{ PW: pw, URL: "db:${PW}" }]]) {
      const { message } = thrown(() => unmarshal({ url: string({ expand: true }) }, sources, options));
      includes(message, "URL", "is encrypted");
    }
  }
});

test("the quotes around a ciphertext say whether it holds a template", () => {
  const { keys, seal } = keyPair();
  const template = seal("${HOST}/\\$HOST\\n$(id)");
  const text = `HOST=db\nA='${template}'\nB="${template}"\nC=${template}`;
  const wanted = { a: "${HOST}/\\$HOST\\n$(id)", b: "db/$HOST\\n$(id)", c: "db/$HOST\\n$(id)" };
  equal(unmarshal({ a: string(), b: string(), c: string() }, [keys, dotenv(text)], { encryption }), wanted);
  equal(parseDotenv(text, { env: keys, encryption }), { HOST: "db", A: wanted.a, B: wanted.b, C: wanted.c });
  equal(parseDotenv(text, { env: keys, encryption, expand: false }).B, wanted.a);
});

test("a reference to an encrypted value gives its text, which is not expanded again", () => {
  const { keys, seal } = keyPair();
  const text = `word=x\nURL=db:\${PW}\nPW='${seal("pa$word")}'\nDSN="${seal("${URL}/${OUTER}")}"`;
  const sources = [{ ...keys, OUTER: seal("o") }, dotenv(text, { env: { ...keys, OUTER: seal("o") } })];
  equal(unmarshal({ url: string(), dsn: string() }, sources, { encryption }), {
    url: "db:pa$word",
    dsn: "db:pa$word/o",
  });
});

test("a cycle through a ciphertext is an issue", () => {
  const { keys, seal } = keyPair();
  const file = dotenv(`A="${seal("${B}")}"\nB=\${A}`);
  includes(thrown(() => unmarshal({ a: string() }, [keys, file], { encryption })).message, "cycle");
});

test("only what the schema reads is decrypted, once", () => {
  const { keys, seal } = keyPair();
  const [a, b] = [seal("1"), seal("2")];
  const opened = [];
  const counting = {
    decrypt(ciphertext, privateKeys) {
      opened.push(ciphertext);
      return encryption.decrypt(ciphertext, privateKeys);
    },
  };
  const lines = [`A='${a}'`, `B='${b}'`, "C=${B}${B}", `SHADOWED='${seal("3")}'`, `UNREAD="${seal("4")}"`];
  const file = dotenv([...lines, "UNREAD_TOO=${UNREAD}", "BROKEN=encrypted:AAAA"].join("\n"));
  const shape = { a: int(), c: int(), shadowed: int() };
  const value = unmarshal(shape, [{ ...keys, SHADOWED: "9" }, file], { encryption: counting, unknown: "warn" });
  equal([value, opened.sort()], [{ a: 1, c: 22, shadowed: 9 }, [a, b].sort()]);
  equal(unmarshal({ shadowed: int() }, [{ SHADOWED: "9" }, file]), { shadowed: 9 });
});

test("nothing that was decrypted is shown, whatever its field", () => {
  const { privateKey, keys, seal } = keyPair();
  const quoting = env.custom({
    type: "thing",
    parse(text) {
      throw new Error(`cannot use ${text}`);
    },
  });
  const cases = [
    [int(), `A='${seal(WORD)}'`],
    [quoting, `A='${seal(WORD)}'`],
    [list(int()), `A='${seal(`1,${WORD}`)}'`],
    [list(int()), `A_0='${seal(WORD)}'`],
    [map(int()), `A='${seal(`${WORD}:x`)}'`],
    [list({ n: int() }), `A='${seal(`[{"n":"${WORD}"}]`)}'`],
    [int(), `B='${seal(WORD)}'\nC=\${B}\nA=x\${C}`],
    [int(), `A="${seal(`pa$${WORD}`)}"`],
    [int(), `A="${seal(`\${NOPE:?${WORD}}`)}"`],
    [int({ default: ({ lookup }) => lookup("B") }), `B='${seal(WORD)}'`],
  ];
  for (const [a, text] of cases) {
    const sources = [keys, dotenv(text)];
    const warnings = warningsOf((onWarning) => thrown(() => unmarshal({ a }, sources, { encryption, onWarning })));
    excludes(JSON.stringify([warnings, explain({ a }, sources, { encryption })]), WORD, privateKey);
  }
  equal(explain({ a: string() }, { ...keys, A: seal(WORD) }, { encryption }).variables[0].value, "[redacted]");
});

test("the keys are not unknown names, and an encrypted empty text is unset", () => {
  const { keys, seal } = keyPair();
  const file = dotenv(`DOTENV_PUBLIC_KEY=02ab\nA='${seal("")}'`);
  equal(
    problems(() => unmarshal({ a: string() }, [keys, file], { encryption, unknown: "error" })),
    ["missing A"],
  );
});

test("a reference to ciphertext that cannot be opened names the encrypted variable", () => {
  const variables = { PW: "encrypted:BCEFGHIJKL", DB: "pg:${PW}" };
  includes(thrown(() => env.unmarshal({ db: env.string({ expand: true }) }, variables)).message, "PW: it is encrypted");
});
