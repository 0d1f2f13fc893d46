// Texts that were meant to be split in another place, and files that are not what they seem.
import * as env from "envcodec";
import { explainLoad } from "envcodec/cloudflare";
import { jsonc } from "envcodec/jsonc";
import { toml } from "envcodec/toml";
import { yaml } from "envcodec/yaml";
import { chooser, equal, excludes, includes, test, thrown } from "../harness.ts";

const { string, list } = env;

const said = (a, A) => env.explain({ a }, { A }).warnings.map(({ message }) => message);
const refusal = (a, A) => thrown(() => env.unmarshal({ a }, { A })).message;

test("several URLs in one field say list", () => {
  for (const text of ["https://a.example,https://b.example", "https://a.example:1; https://b.example"])
    for (const a of [env.url(), env.endpoint()]) includes(refusal(a, text), "list()");
  includes(said(env.url(), "https://a.example/x,https://b.example/y")[0], "list()");
  includes(said(env.urlString(), "redis://a,redis://b")[0], "list()");
  equal(said(env.url(), "https://a.example/?next=a,https://b.example"), []);
});

test("items with another separator between them are one item, and say separator", () => {
  for (const text of ["a.example;b.example", "a|b", "a\nb", "https://a.example https://b.example"]) {
    equal(env.unmarshal({ a: list(string()) }, { A: text }).a, [text]);
    includes(said(list(string()), text)[0] ?? "", "one item", "separator");
  }
  includes(said(list(string(), { separator: ";" }), "a,b")[0], 'has ","');
  includes(said(env.map(string()), "a:1;b:2")[0], "separator");
  for (const text of ["two words", "Server=a;Database=b", '"a;b"', '["a;b"]', "a;b,c", "a;"])
    equal(said(list(string()), text), [], text);
});

test("a map's pair that is cut within its value says pairSeparator", () => {
  const urls = env.map(string());
  equal(env.unmarshal({ a: urls }, { A: "eu=https://a.test" }).a, { "eu=https": "//a.test" });
  for (const text of ["eu=https://a.test", "eu:x,us = db:5432", "https://a.test"])
    includes(said(urls, text)[0] ?? "", "pairSeparator");
  for (const text of ["eu:https://a.test?a=b", "YQ==:1", '"a=b":1', '{"a=b":"c"}', "share://nas/x"])
    equal(said(urls, text), [], text);
  equal(said(env.map(string(), { pairSeparator: "=" }), "eu=https://a.test?a=b"), []);
});

test("a warning for readers does not choose what marshal writes", () => {
  for (const item of ["foo|bar", "a;b", "a\nb", "https://a.example https://b.example"])
    equal(env.marshal({ a: list(string()) }, { a: [item] }), { A: item });
  equal(env.marshal({ a: list(string()) }, { a: ["a,b"] }), { A_0: "a,b" });
  equal(env.marshal({ a: env.map(env.secret()) }, { a: { FILE: new env.Secret("x") } }), { A: '{"FILE":"x"}' });
  equal(env.marshal({ a: env.map(string()) }, { a: { FILE: "x" } }), { A_FILE: "x" });
});

test("a comment that a tool left after a value is named", () => {
  for (const [a, text] of [
    [env.boolean(), "true # note"],
    [env.port(), "80  #http"],
  ])
    includes(refusal(a, text), "comment");
  excludes(refusal(env.boolean(), "maybe # note"), "comment");
});

test("a final space is kept and told of, also after several words", () => {
  includes(said(string(), "two words ")[0], "ends in a space");
  equal(said(string(), "> "), []);
});

test("a file that another tool has locked names that tool", () => {
  const locked = Uint8Array.from("\0GITCRYPT\0\x91\x03\xfe\x10", (each) => each.charCodeAt(0));
  const files = [
    [locked, "git-crypt unlock"],
    ["$ANSIBLE_VAULT;1.1;AES256\n6231\n", "ansible-vault"],
    ["-----BEGIN AGE ENCRYPTED FILE-----\nYWdl\n", "age"],
    ["U2FsdGVkX1+abc=\n", "OpenSSL"],
    ["version https://git-lfs.github.com/spec/v1\noid sha256:1\n", "git lfs pull"],
  ];
  for (const [content, tool] of files)
    for (const parse of [env.parseDotenv, yaml.parse]) includes(thrown(() => parse(content)).message, tool);
});

test("a syntax error in a file that is not UTF-8 names the encoding", () => {
  // In Shift-JIS the second byte of 表 is that of a backslash.
  const bytes = (text) => Uint8Array.from(text.replace("表示", "\x95\x5c\x8e\xa6"), (each) => each.charCodeAt(0));
  for (const [format, text] of [
    [jsonc, '{"a":"表示"}'],
    [toml, 'a = "表示"'],
  ]) {
    const { message } = thrown(() => format.parse(bytes(text)));
    includes(message, "Shift-JIS", "save it as UTF-8");
    excludes(message, "escape");
  }
});

test("the end of a base64 value that was wrapped is no variable", () => {
  for (const tail of ["dGFpbFNlY3JldA==", "Zg==", "c2VjcmV0VGE="]) {
    const warnings = [];
    const text = `KEY=${"QUJD".repeat(16)}\n${tail}\nNEXT=\n`;
    equal(Object.keys(env.parseDotenv(text, { onWarning: (each) => warnings.push(each) })), ["KEY", "NEXT"]);
    includes(warnings[0].message, "join the lines");
    excludes(JSON.stringify([warnings, env.scanDotenv(text)]), tail.replaceAll("=", ""));
  }
  equal(Object.keys(env.parseDotenv(`KEY=${"QUJD".repeat(16)}\nFOO=\nbar_x=`)), ["KEY", "FOO", "bar_x"]);
});

test("a variable that only looks like the end of base64 is read", () => {
  const [hex, base64] = ["0f".repeat(32), "QUJD".repeat(16)];
  const cases = [
    ["", "csvSeparator", "="],
    ["TOKEN=abcdefghijklmnop\n", "sep", "="],
    [`KEY=${hex}\n`, "oauthClientSecretId", ""],
    [`KEY=${hex}\n`, "Zg", "="],
    [`KEY=${base64}\n`, "oauthClientSecretId", ""],
    [`KEY=${base64}\n`, "csvSeparator", "="],
    [`KEY='${base64}'\n`, "Zg", "="],
    [`KEY=${base64}\n\n`, "Zg", "="],
    [`KEY=${base64}\nexport `, "Zg", "="],
  ];
  for (const [above, name, value] of cases)
    equal(env.parseDotenv(`${above}${name}=${value}\n`, { strict: true })[name], value, above + name);

  // The second was wrapped together with its name.
  for (const [KEY, name, value] of [
    [base64, "awsAccessKeyIds", ""],
    [base64, "apiURLs", ""],
    [`${base64}Q`, "UJDZg", "="],
  ]) {
    const warnings = [];
    const read = env.parseDotenv(`KEY=${KEY}\n${name}=${value}\n`, { onWarning: (each) => warnings.push(each) });
    equal(read, { KEY, [name]: value });
    includes(warnings[0].message, "is read as a variable");
  }
  equal(env.parseDotenv(`KEY=${base64} \r\nZg== \r\n`), { KEY: base64 });
  const long = "mL80zaW5gsf2yP02JhKxSVlGmj4LKrjAUQ==";
  for (const text of [`KEY=${base64}\n  Zg==`, `KEY=${base64}QUJDQU\n${long}`, `KEY=${base64.slice(16)}\n${long}`])
    equal(Object.keys(env.parseDotenv(text)), ["KEY"], text);
});

test("a name and a value that spell the end of base64 are written so that they read back", () => {
  const KEY = "QUJD".repeat(16);
  for (const [name, value] of Object.entries({ Zg: "=", c2VjcmV0VGE: "", awsAccessKeyIds: "" })) {
    const texts = [
      env.stringifyDotenv({ KEY, [name]: value }),
      env.editDotenv(`KEY=${KEY}`, { [name]: value }),
      env.editDotenv(`KEY=${KEY}\n${name}=old`, { [name]: value }),
      env.editDotenv(`KEY=old\r\n${name}=${value}`, { KEY }),
      env.editDotenv(`KEY=${KEY}\nGONE=1\n${name}=${value}`, { GONE: undefined }),
    ];
    for (const text of texts) equal(env.parseDotenv(text, { strict: true }), { KEY, [name]: value }, text);
  }
  equal(env.editDotenv("A=1\nZg==\n", { A: "2" }), "A=2\nZg==\n");
});

test("a plain text reads, fails and is explained as it is where it could need merging", () => {
  const pieces = [
    "1",
    "2",
    " 3 ",
    "x",
    "",
    "[",
    "]",
    "'",
    '"',
    "{",
    "a b",
    "pg://u:hunter2@h",
    "encrypted:abcdefg",
    "${A}",
  ];
  const items = [env.int(), env.string(), env.oneOf(["x", "1"]), env.url(), env.string({ allowEmpty: true })];
  const choose = chooser(28);
  for (let round = 0; round < 400; round++) {
    const [item, separator, name] = [choose(items), choose([",", ";", " ", "::"]), choose(["HOSTS", "TOKENS"])];
    const text = Array.from({ length: choose([1, 2, 3]) }, () => choose(pieces)).join(separator);
    const own = { [name]: choose([text, text, new env.Secret(text)]) };
    const other = choose([{}, {}, { [`${name}_1`]: "7" }, { [name]: "8,9" }]);
    const source = choose([own, [own, other], [other, own], env.expanding([own, { A: "${B}", B: "b" }])]);
    // A list with an alias always takes the general way.
    const [plain, general] = [undefined, ["UNUSED"]].map((aliases) => {
      const shape = { x: env.list(item, { separator, variable: name, max: 2, aliases }) };
      return [explainLoad(shape, {}, { sources: source }), env.safeUnmarshal(shape, source).value];
    });
    equal(plain, general, text);
  }
});

test("an item that a reference has given is not taken for an unexpanded one", () => {
  const sources = env.dotenv("A='${B}'\nX=a,${A}");
  equal(explainLoad({ x: list(string()) }, {}, { sources }).warnings, []);
  equal(explainLoad({ x: list(string()) }, { X: "a,${B}" }).warnings.length, 1);
});
