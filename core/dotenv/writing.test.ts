import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { editDotenv, parseDotenv, stringifyDotenv } from "../index.ts";

const PIECES = [
  ..."\"'`$#\\=:;&|<>(){}[]*?!~ \t\n\r",
  "${A}",
  "$A",
  "$(touch ran)",
  "`touch ran`",
  "\\n",
  "C:\\",
  "a:",
  "é",
  "😀",
  "\u00a0",
  "\ufeff",
  "“",
  "\x1b",
  "\x7f",
];
const value = fc.string({
  unit: fc.oneof(
    { arbitrary: fc.constantFrom(...PIECES), weight: 3 },
    { arbitrary: fc.string({ unit: "grapheme", minLength: 1, maxLength: 1 }), weight: 1 },
  ),
});
const name = fc.constantFrom("A", "B", "C_1", "export", "__proto__");
const pairs = fc.array(fc.tuple(name, value)).map(Object.fromEntries);
const seeded = { seed: 1, numRuns: 3000 };

test.each(["dotenv", "shell", "docker", "compose", "systemd"])(
  "text in the %s dialect reads back equal, with no warning",
  (dialect) => {
    const property = fc.property(pairs, fc.boolean(), (given, exported) => {
      const held = Object.fromEntries(
        Object.entries(given).filter(([, text]) => dialect !== "docker" || !/[\r\n]/.test(text)),
      );
      const text = stringifyDotenv(held, { dialect, export: exported && !/docker|systemd/.test(dialect) });
      expect(Object.entries(parseDotenv(new TextEncoder().encode(text), { dialect, strict: true }))).toEqual(
        Object.entries(held),
      );
    });
    fc.assert(property, seeded);
  },
);

test("bash sees exactly the values of our shell output, and runs nothing", () => {
  const variables = Object.fromEntries(fc.sample(value, seeded).map((text, at) => [`V${at}`, text]));
  const folder = mkdtempSync(join(tmpdir(), "envcodec-"));
  try {
    writeFileSync(join(folder, "out.sh"), stringifyDotenv(variables, { dialect: "shell" }));
    const script = `set -e; source ./out.sh; printf '%s\\0' ${Object.keys(variables)
      .map((each) => `"$${each}"`)
      .join(" ")}`;
    expect(execFileSync("bash", ["-c", script], { cwd: folder, encoding: "utf8" }).split("\0").slice(0, -1)).toEqual(
      Object.values(variables),
    );
    expect(readdirSync(folder)).toEqual(["out.sh"]);
  } finally {
    rmSync(folder, { recursive: true });
  }
});

test("editDotenv changes no other byte and no other value", () => {
  const assignment = fc.record({
    name,
    lead: fc.constantFrom("", "  ", "export "),
    sign: fc.constantFrom("=", " = ", ": "),
    typed: fc.oneof(
      value.map((text) => stringifyDotenv({ X: text }).slice(2, -1)),
      fc.constantFrom('"C:\\new\\"', '"{"k":1}"', "'a\nb'", "a#fff"),
    ),
    tail: fc.constantFrom("", " ", ' # a "note"'),
  });
  const file = fc.array(fc.oneof(assignment, fc.constantFrom("", "# A=comment", "; x", "ALONE")));
  const changes = fc
    .array(fc.tuple(name, fc.option(value, { nil: undefined })), { maxLength: 2 })
    .map((each) => new Map(each));
  const property = fc.property(file, fc.constantFrom("\n", "\r\n", "\r"), changes, (lines, eol, changed) => {
    const written = (line) =>
      (typeof line === "string" ? line : line.lead + line.name + line.sign + line.typed + line.tail) + eol;
    const text = lines.map(written).join("");
    const edited = editDotenv(text, changed);

    const wanted = new Map([...Object.entries(parseDotenv(text)), ...changed]);
    expect(new Map(Object.entries(parseDotenv(edited)))).toEqual(
      new Map([...wanted].filter(([, each]) => each !== undefined)),
    );

    // Everything but the changed values must still be there, in order, with only new lines after it.
    const literal = (part) => part.replace(/[^\w\s]/g, "\\$&");
    const pattern = lines.map((line, at) => {
      if (!changed.has(line.name)) return literal(written(line));
      if (changed.get(line.name) === undefined) return "";
      if (lines.slice(at + 1).some((later) => later.name === line.name)) return literal(written(line));
      return `${literal(line.lead + line.name + line.sign)}[^]*${literal(line.tail.trim() + eol)}`;
    });
    const adds = [...changed].some(([key, each]) => each !== undefined && !lines.some((line) => line.name === key));
    expect(edited).toMatch(new RegExp(`^${pattern.join("")}${adds ? "" : "$"}`));
  });
  fc.assert(property, seeded);
});
