import * as env from "envcodec";
import { equal, excludes, includes, problems, rejected, savedForms, test, thrown, warningsOf } from "../harness.ts";

const { parseDotenv } = env;
const warnings = (text, options?) => warningsOf((onWarning) => parseDotenv(text, { ...options, onWarning }));

const VALUES = [
  ["A=1", "1"],
  ["A = 1", "1"],
  ["export A=1", "1"],
  ["\t A=1 ", "1"],
  ["A: 1", "1"],
  ["\xa0A\xa0=1", "1"],
  ["; note\n# note\nA=x # note", "x"],
  ["A= # note", ""],
  ['A="x"# note', "x"],
  ["A=#note in words", ""],
  ["A=p#ss", "p#ss"],
  ["A=#00aa55", "#00aa55"],
  ["A=#00aa55 # green", "#00aa55"],
  ["A=two words", "two words"],
  ["A=1 B=2", "1 B=2"],
  ['A=one,"two,three"', 'one,"two,three"'],
  ['A={"k":"v"}', '{"k":"v"}'],
  ["A='$B\\n\r\nx'", "$B\\n\nx"],
  ["A=`it's`", "it's"],
  ['A="\\n\\r\\t\\"\\\\\\$\\x"', '\n\r\t"\\$\\x'],
  ['A="C:\\new\\table\\"', "C:\\new\\table\\"],
  ['A="C:\\\\new"', "C:\\new"],
  ['B=me\nA="C:\\Users\\${B}"', "C:\\Users\\me"],
  ['A="{"k":"v\\n"}" # note', '{"k":"v\\n"}'],
  ['A="{"#k":["]"]}"', '{"#k":["]"]}'],
  ["A=pa$word", "pa$word"],
  ["A=$2b$10$abc.def", "$2b$10$abc.def"],
  ["A=$$ $1 $ ${ ${1} $(id) ${B:-x", "$$ $1 $ ${ ${1} $(id) ${B:-x"],
  ["A=${B}", ""],
  ['B=1\nA="\\\\$B \\$B"', "\\1 $B"],
  ["a.b=1\nA=${a.b}", "1"],
  ['A=${B:-{"k":${C-1}}}', '{"k":1}'],
  ["B=\nA=${B:-1}${B-2}${B:+3}${B+4}${C+5}", "14"],
  ["A=$B\nB=$C\nC=1", "1"],
  ["B=1\nA=$B\nB=2", "1"],
  ["A=1\nA=$A:2", "1:2"],
  ["A=${A}x\nA=${A}y", "xy"],
  ["B='$C'\nC=1\nA=$B", "$C"],
  ["B=1\nA=${B:-$C}\nC=$A", "1"],
];

for (const [text, value] of VALUES) test(`.env: ${JSON.stringify(text)}`, () => equal(parseDotenv(text).A, value));

for (const [form, input] of Object.entries(savedForms('# Café\nPRICE=5 €\nKEY="a\nb"\n\nLAST=1\n'))) {
  test(`.env saved as ${form}`, () => {
    equal(parseDotenv(input), { PRICE: "5 €", KEY: "a\nb", LAST: "1" });
    equal(
      warnings(input).map(({ message }) => message.includes("Windows-1252")),
      form === "Windows-1252" ? [true] : [],
    );
  });
}

test(".env: files that are not text", () => {
  includes(thrown(() => parseDotenv(new TextEncoder().encode("A=1\nB\0=\x002\0\n"))).message, "UTF-");
  includes(thrown(() => parseDotenv(Uint8Array.of(255, 254, 0, 0, 65, 0, 0, 0))).message, "UTF-32");
  includes(thrown(() => parseDotenv(Uint8Array.of(255, 254, 65))).message, "damaged");
  equal(parseDotenv("A=1\n\ufeffB=2"), { A: "1", B: "2" });
});

test(".env: references", () => {
  equal(parseDotenv("NAME=John\nN=7\nCODE=${NAME}00$N\nMAIL=$NAME@example.com"), {
    NAME: "John",
    N: "7",
    CODE: "John007",
    MAIL: "John@example.com",
  });
});

test(".env: the environment wins unless override, and is not expanded", () => {
  const text = "PATH=$PATH:/x\nB=$PATH\nC=${NEEDED:?}";
  const outer = { PATH: "$bin", C: "set" };
  equal(parseDotenv(text, { env: outer }), { PATH: "$bin", B: "$bin", C: "set" });
  equal(parseDotenv(text, { env: { ...outer, NEEDED: "n" }, override: true }), {
    PATH: "$bin:/x",
    B: "$bin:/x",
    C: "n",
  });
  equal(env.toRecord(env.dotenv(text, { env: outer })), { PATH: "$bin", B: "$bin", C: "set" });
});

test(".env: unset names and cycles", () => {
  equal(
    ["empty", "keep"].map((unset) => parseDotenv("A=$B${B}", { unset }).A),
    ["", "$B${B}"],
  );
  equal(
    problems(() => parseDotenv("A=$B", { unset: "error" })),
    ["missing A"],
  );
  includes(thrown(() => parseDotenv("A=${B:?ask ops}")).message, "needs B: ask ops (.env:1)");
  equal(
    problems(() => parseDotenv("A=${X:?limits.expansion}\nB=${Y:?}")),
    ["missing A", "missing B"],
  );
  includes(thrown(() => parseDotenv("A=$B\nB=$C\nC=$A")).message, "A -> B -> C -> A");
  equal(parseDotenv("A=\\$B $C", { expand: false }).A, "\\$B $C");
});

test(".env: warnings, which strict turns into errors", () => {
  const text = "ALONE\nexport ALONE\nA=1\nA=2\nB=#a note\nC=pa$word\nD=${NONE}\nE=“x”";
  equal(
    warnings(text).map(({ origin }) => origin.line),
    [1, 2, 4, 5, 6, 7, 8],
  );
  excludes(JSON.stringify(warnings(text)), "ALONE", "pa$", "$word", " word ");
  equal(thrown(() => parseDotenv(text, { strict: true })).issues.length, 7);
  equal(warningsOf((onWarning) => env.unmarshal({}, env.dotenv(text), { onWarning })).length, 7);
});

test(".env: every syntax error at once, with line and column and never the text", () => {
  const error = thrown(() =>
    parseDotenv("A='hush'x\nM='a\nb'\n  hush hush\n+A=hush\nB=\"hush\nC=\"ok\"\nhttp://hush", { label: "my.env" }),
  );
  equal(
    error.issues.map(({ name, origin }) => `${name} ${origin.label}:${origin.line}:${origin.column}`),
    ["A my.env:1:9", "my.env my.env:4:7", "my.env my.env:5:1", "B my.env:6:3", "my.env my.env:8:5"],
  );
  excludes(JSON.stringify(error), "hush");
});

test(".env: an unclosed quote does not swallow the next variable", () => {
  equal(
    problems(() => parseDotenv('A="abc\nB="#fff"')),
    ["syntax A"],
  );
});

test(".env: __proto__ is an ordinary name", () => {
  equal(
    parseDotenv("__proto__=x\nconstructor=$__proto__\nexport=1"),
    JSON.parse('{"__proto__":"x","constructor":"x","export":"1"}'),
  );
});

test("the shell dialect", () => {
  const parse = (text) => parseDotenv(text, { dialect: "shell" });
  equal(
    parse(
      "A=1 B='it'\\''s'; export C=\"$A\"b\\ c # note\nD=${N:-a b}$'\\n'\nE=$(id -u)`id`\nF=a\\\nb G=\"\\$A\\n\" H=",
    ),
    {
      A: "1",
      B: "it's",
      C: "1b c",
      D: "a b\n",
      E: "$(id -u)`id`",
      F: "ab",
      G: "$A\\n",
      H: "",
    },
  );
  equal(parse("A='x\r\ny'\r\nB=2\r\n"), { A: "x\ny", B: "2" });
  equal(parse("A=$'\\303\\251\\xc3\\xa9\\u00e9\\U0001F600'").A, "ééé😀");
  for (const text of ["A=two words", "A = 1", "A='open", 'A="open', "A=a|b", "if true"])
    equal(thrown(() => parse(text)).issues[0].code, "syntax", text);
});

test("the docker dialect", () => {
  equal(parseDotenv('# note\r\n  A="q" # $B \r\nALONE\nB=', { dialect: "docker" }), { A: '"q" # $B ', B: "" });
  equal(
    problems(() => parseDotenv("A B=1", { dialect: "docker" })),
    ["syntax .env"],
  );
});

test("scanDotenv", () => {
  equal(env.scanDotenv("# far\n\n# About\n# A\nA=$B\nM='1\n2'\nA=2 # again"), [
    { name: "A", value: "$B", line: 5, comment: "About\nA" },
    { name: "M", value: "1\n2", line: 6 },
    { name: "A", value: "2", line: 8, comment: "again" },
  ]);
});

test("parseDotenvStream, cut at every byte", async () => {
  const bytes = new TextEncoder().encode("A=é\r\nB='1\r\n2'");
  const stream = new ReadableStream({
    start(controller) {
      for (const byte of bytes) controller.enqueue(Uint8Array.of(byte));
      controller.close();
    },
  });
  equal(await env.parseDotenvStream(stream), { A: "é", B: "1\n2" });
  async function* endless() {
    for (;;) yield "A=1\n";
  }
  equal((await rejected(env.parseDotenvStream(endless(), { limits: { size: 100 } }))).issues[0].code, "limit");
});
