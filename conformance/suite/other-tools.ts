// .env text as other tools write it.
import * as env from "envcodec";
import { equal, excludes, includes, problems, test, thrown, warningsOf } from "../harness.ts";

const { parseDotenv } = env;

function read(text, options = {}) {
  let variables: Record<string, string>;
  const warnings = warningsOf((onWarning) => {
    variables = parseDotenv(text, { ...options, onWarning });
  });
  return { variables, said: warnings.map(({ message }) => message).join("\n") };
}

/** Each text gives `A` its value: quietly, or with a warning that holds some words. */
function cases(dialect, rows: [text: string, value: string, words?: string][]) {
  for (const [text, value, words] of rows) {
    test(`${dialect}: ${JSON.stringify(text)} ${words ? "says" : "is quiet"}`, () => {
      const { variables, said } = read(text, { dialect });
      equal(variables.A, value);
      if (words) includes(said, words);
      else equal(said, "");
    });
  }
}

const KEPT = "is kept as typed";

cases("dotenv", [
  ["A=${B:=x}", "x"],
  ["A=${B=x}", "x"],
  ["B=\nA=${B:=x}${B=y}", "x"],
  ["2FA=on\nA=${2FA}", "on"],
  ...["${B#a}", "${B%%.*}", "${#B}", "${B/a/b}", "${B:1:2}", "${!B}", "${B^^}", "${B", "${B:-x", "${HOST:localhost}"]
    .concat("${env:HOME}", "${{ secrets.B }}", "$(whoami)")
    .map((text) => [`A=${text}`, text, KEPT]),
  ["A='${B#a} $(id)'", "${B#a} $(id)"],
  ["A=\\${B#a}", "${B#a}"],
  ["A=$2b$10$/x $$ 5$", "$2b$10$/x $$ 5$"],
  ["A=%APPDATA%\\x", "%APPDATA%\\x", "Windows reference"],
  ["A=caf%C3%A9%20", "caf%C3%A9%20"],
  ["A=$'a\\n'", "$'a\\n'", "shell's"],
  ["A=one \\\nB=two", "one \\", "does not join lines"],
  ["A=one,\\\nB=two", "one,\\", "does not join lines"],
  ['A="one \\\ntwo"', "one \\\ntwo", "does not join lines"],
  ['A="one \\\\\ntwo"', "one \\\ntwo"],
  ["A=C:\\Program Files\\", "C:\\Program Files\\"],
  ["A=\\\\server\\share\\", "\\\\server\\share\\"],
  ["A=App\\Models\\", "App\\Models\\"],
  ['A="\\\\server\\share\\new"', "\\\\server\\share\\new"],
  ['A="\\\\server\\share\\" # note', "\\\\server\\share\\"],
  ['A="\\\\\\\\server\\\\new"', "\\\\server\\new"],
  ['A="\\\\nas\\temp\\new"', "\\nas\temp\new", "single quotes"],
  ['A=".\\temp"', ".\temp", "single quotes"],
  ['A="logs\\app\\new"', "logs\\app\new", "single quotes"],
  ['A="one\\ntwo"', "one\ntwo"],
  ["A=x\xa0# note", "x"],
  ["A=x\u3000# note", "x"],
  ["A=x\xa0", "x\xa0", "U+00A0"],
  ["A=\u200bx", "\u200bx", "U+200B"],
  ["A=5\xa0€", "5\xa0€"],
  ['A="{\\n  "kind": "robot",\\n  "key": "a\\nb"\\n}\\n"', '{\n  "kind": "robot",\n  "key": "a\\nb"\n}\n'],
  ['A="{\r\n  "kind": "robot"\r\n}"\r\nB=1', '{\n  "kind": "robot"\n}'],
  ['declare -x A="1"', "1"],
  ["readonly A=1", "1"],
  ["set -a\nA=1\nset +a # done\nset -euo pipefail", "1"],
  ["A=1\nB=2\nexport A B", "1"],
  ["A=1\nexport A B", "1", 'no "="'],
  ["A: b=c", "b=c"],
  ["A=1\nA=1", "1"],
  ["A=1\nA=${A}2", "12"],
]);

cases("shell", [
  ["A=~/x", "~/x", "${HOME}"],
  ["A=/bin:~/bin", "/bin:~/bin", "${HOME}"],
  ["A='~/x'a~b", "~/xa~b"],
  ["A=$'a\\n'", "a\n"],
  ["A=`id`", "`id`", "no command is run"],
  ['A="$(id)"', "$(id)", "no command is run"],
  ["A=$1", "$1", "script's own"],
  ["A=${NOPE:-a\\}b}", "a}b"],
  ["B=1 A=${B:-a\\}b}", "1"],
  ["B=1 A=${B:-'a}'}c", "1c"],
  ["A=${NOPE:=x}", "x"],
  ["A=${B#a}", "${B#a}", KEPT],
  ['set -a; declare -x A="1"; export A', "1"],
]);

cases("docker", [
  ["A=a\rb\n", "a\rb"],
  ["A=a\r\n", "a"],
  ["A=1\rB=2\r", "1\rB=2", "carriage return"],
]);

test("a document under expand says which references it keeps", () => {
  const document = env.document({ a: "${HOST:localhost}" });
  const reads = [
    (onWarning) => env.unmarshal({ a: env.string({ expand: true }) }, document, { onWarning }),
    (onWarning) => env.unmarshal({ a: env.string() }, env.expanding(document), { onWarning }),
  ];
  for (const each of reads) includes(warningsOf(each)[0].message, KEPT, "${NAME:-default}");
});

test("a line of another language is called what it is", () => {
  const lines = {
    "set A=hush": "Windows command",
    'SET "A=hush"': "Windows command",
    '$env:A = "hush"': "PowerShell",
    "setenv A hush": "C shell",
    "ENV A=hush": "Dockerfile",
    "source ./hush.env": "none is run",
    "A+=hush": "operator",
    "[hush]": "section",
    "<<<<<<< hush": "merge conflict",
    "- A=hush": "YAML list",
    "// hush": "start it with #",
    "A\u200b=hush": "U+200B",
    "\u2060A=hush": "U+2060",
  };
  for (const [line, words] of Object.entries(lines)) {
    const { message } = thrown(() => parseDotenv(line));
    includes(message, words);
    excludes(message, "hush");
  }
});

test("names that other readers take are read, written and edited", () => {
  const names = [
    "2FA_ISSUER",
    "Logging:Level:Default",
    "hosts[0].name",
    "GRÖSSE",
    "名前",
    "ProgramFiles(x86)",
    ".a",
    "-b",
  ];
  const variables = Object.fromEntries(names.map((name) => [name, "1"]));
  const text = names.map((name) => `${name}=1\n`).join("");
  equal([read(text), env.stringifyDotenv(variables)], [{ variables, said: "" }, text]);
  equal(env.editDotenv("export 2FA = 1 # note", { "2FA": "2" }), "export 2FA = 2 # note");
  for (const line of ["a+b=1", "a/b=1", "http://a?b=1", "a:=1"])
    equal(problems(() => parseDotenv(line)).length, 1, line);
});

test("what we write is read back without a doubt", () => {
  for (const A of ["one \\", "%TEMP%", "\u200bx", ".\nnew", "\\nas\nnew", "\\nas\rx", '\\a"\n', "${B#a}", "it's $(id)"])
    equal(read(env.stringifyDotenv({ A })), { variables: { A }, said: "" }, A);
});

test("docker: a name alone is inherited", () => {
  const options = { dialect: "docker", env: { A: "outer", B: "outer" }, override: true };
  equal(read("A\nB=own", options), { variables: { A: "outer", B: "own" }, said: "" });
  equal(env.dotenv("A=own\nA", options).lookup("A"), "outer");
  equal(read("C", options), { variables: {}, said: 'has a name with no "=" that is not set, and so is skipped' });
});

test("docker: a line that Docker cannot read is not written", () => {
  equal(env.stringifyDotenv({ A: "x".repeat(65_533) }, { dialect: "docker" }).length, 65_536);
  includes(thrown(() => env.stringifyDotenv({ A: "é".repeat(32_767) }, { dialect: "docker" })).message, "64 KiB");
});
