import { parseDotenv, scanDotenv, stringifyDotenv } from "envcodec";
import { equal, excludes, includes, problems, savedForms, test, thrown, warningsOf } from "../harness.ts";

type Case = [input: string, wanted: Record<string, string>, warning?: string];

function cases(dialect: string, list: Case[]) {
  for (const [input, wanted, warning] of list) {
    test(`${dialect} reads ${JSON.stringify(input)}`, () => {
      const env = { OUTER: "o" };
      const warnings = warningsOf((onWarning) => equal(parseDotenv(input, { dialect, env, onWarning }), wanted));
      equal(warnings.length, warning ? 1 : 0, "warnings");
      if (warning) includes(warnings[0].message, warning);
    });
  }
}

cases("compose", [
  ["export A = x y # note\nB: 2\nc.d-e[0]=p#ss", { A: "x y", B: "2", "c.d-e[0]": "p#ss" }],
  ['A="a\\n\\t\\"\\\\\\$OUTER\\q\\0101" # note', { A: 'a\n\t"\\$OUTER\\qA' }],
  ["A='it\\'s $OUTER \\n'\nB='two\nlines'", { A: "it's $OUTER \\n", B: "two\nlines" }],
  ['A=$$OUTER$$$OUTER\nB="${NONE:-$$1}"\nC=\\$OUTER', { A: "$OUTER$o", B: "$1", C: "\\o" }],
  ["A=pa$word", { A: "pa" }, "write a dollar sign as $$"],
  ["A=$(x)", { A: "$(x)" }, "a dollar sign as $$"],
  ["A=${B}\nB=1", { A: "", B: "1" }, "not set"],
  ["OUTER\nA=`x`", { OUTER: "o", A: "`x`" }],
  ["A= # note", { A: "# note" }, "comment in place of a value"],
]);

cases("systemd", [
  ["; note\n  A = x  y \t\nB=$A ${A}\nC=", { A: "x  y", B: "$A ${A}", C: "" }],
  ['A="a\\n\\"\\\\\\$\\`\\\nb\nc"', { A: 'a\\n"\\$`b\nc' }],
  ["A='a\\' \"b\" c'd'", { A: "a\\bc'd'" }],
  ["A=one\\\ntwo\\ \nB=C:\\dir", { A: "onetwo ", B: "C:dir" }],
  ["A=1 # note", { A: "1 # note" }, "starts no comment"],
  ["export A=1\nB=2", { B: "2" }, 'remove "export"'],
  ["a.b=1\nB=2", { B: "2" }, "systemd skips"],
  ["# note \\\nA=1", { A: "1" }, "before 254"],
]);

for (const dialect of ["compose", "systemd"]) {
  test(`${dialect}: a file reads the same however it was saved`, () => {
    for (const [form, saved] of Object.entries(savedForms('# note\nA=é€\nB="x\ny"\n')))
      equal(parseDotenv(saved, { dialect }), { A: "é€", B: "x\ny" }, form);
  });

  test(`${dialect}: an unclosed quote is an error with its line`, () => {
    const { message } = thrown(() => parseDotenv('A=1\nB="hush\nC=3', { dialect }));
    includes(message, ".env:2", "no closing quote");
    excludes(message, "hush");
  });

  test(`${dialect}: scanDotenv gives names, values and lines`, () => {
    equal(scanDotenv('# note\r\nA="x\r\ny"\r\nB=2', { dialect }), [
      { name: "A", value: "x\ny", line: 2 },
      { name: "B", value: "2", line: 4 },
    ]);
  });
}

test("compose and systemd are written in double quotes, each with its own escapes", () => {
  const variables = { A: "plain", B: 'a "$b" `c` \\\r\n' };
  equal(stringifyDotenv(variables, { dialect: "compose" }), 'A=plain\nB="a \\"\\$b\\" `c` \\\\\\r\\n"\n');
  equal(stringifyDotenv(variables, { dialect: "systemd" }), 'A=plain\nB="a \\"\\$b\\" \\`c\\` \\\\\r\n"\n');
});

test("what compose and systemd cannot hold is refused", () => {
  const refused = (variables, dialect) => problems(() => stringifyDotenv(variables, { dialect })).length;
  equal(refused({ "a:b": "1", "a.b": "1" }, "compose"), 1);
  equal(refused({ "a.b": "1", A: "\uffff", B: "\u{10fffe}", C: "\ufffd" }, "systemd"), 3);
  thrown(() => stringifyDotenv({}, { dialect: "systemd", export: true }), TypeError);
});
