import * as env from "envcodec";
import { jsonc } from "envcodec/jsonc";
import { toml } from "envcodec/toml";
import { xml } from "envcodec/xml";
import { yaml } from "envcodec/yaml";
import { equal, excludes, includes, test, thrown } from "../harness.ts";

function limited(limit, action) {
  const { issues } = thrown(action);
  equal(
    issues.map(({ code }) => code),
    ["limit"],
    issues[0].message,
  );
  includes(issues[0].message, `limits.${limit}`);
}
const nest = (open, inner, close, depth) => open.repeat(depth) + inner + close.repeat(depth);
const lines = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join("\n");

test("limit: size", () => {
  limited("size", () => env.parseDotenv("#".repeat(16 * 1024 * 1024 + 1)));
  limited("size", () => yaml.parse(new Uint8Array(11), { limits: { size: 10 } }));
  limited("size", () =>
    env.unmarshal({ x: env.file() }, { X: "f" }, { readFile: () => "x".repeat(11), limits: { size: 10 } }),
  );
});

test("limit: a large file of nothing but errors or warnings", () => {
  const { issues } = thrown(() => env.parseDotenv("x y\n".repeat(4_000_000)));
  equal([issues.length, issues.at(-1).code], [10_001, "limit"]);
  equal(env.parseDotenv("x\n".repeat(4_000_000)), {});
});

test("limit: doubling references", () => {
  const text = `A0=xx\n${lines(99, (at) => `A${at + 1}=$A${at}$A${at}`)}`;
  limited("expansion", () => env.parseDotenv(text));
  limited("expansion", () =>
    env.unmarshal({ a99: env.string() }, env.expanding(env.parseDotenv(text, { expand: false }))),
  );
  limited("expansion", () =>
    env.unmarshal({ a: env.string({ expand: true }) }, { A: "$B$B", B: "123456" }, { limits: { expansion: 10 } }),
  );
});

test("limit: nested references", () => {
  equal(env.parseDotenv(`A=${nest("${B:-", "x", "}", 100)}`).A, "x");
  for (const depth of [101, 100_000]) limited("depth", () => env.parseDotenv(`A=${nest("${B:-", "x", "}", depth)}`));
  equal(env.expand(nest("${B:-", "x", "}", 200), {}, { limits: { depth: 200 } }), "x");
});

test("limit: nested documents and JSON", () => {
  const documents = [
    [jsonc, (depth) => nest('{"a":', "1", "}", depth)],
    [yaml, (depth) => nest("{a: ", "1", "}", depth)],
    [yaml, (depth) => `a:\n${"- ".repeat(depth - 1)}1`],
    [toml, (depth) => `a = ${nest("[", "1", "]", depth - 1)}`],
    [toml, (depth) => `${"a.".repeat(depth - 1)}a = 1`],
    [xml, (depth) => nest("<a>", "1", "</a>", depth + 1)],
  ];
  for (const [format, text] of documents) {
    equal(Object.values(env.toRecord(format.parse(text(100)))), ["1"]);
    for (const depth of [101, 50_000]) limited("depth", () => format.parse(text(depth)));
  }
  for (const x of [env.json(), env.list(env.json())])
    limited("depth", () => env.unmarshal({ x }, { X: nest("[", "", "]", 100_000) }));
  const cyclic = {};
  cyclic.a = cyclic;
  limited("depth", () => env.document(cyclic));
  limited("depth", () => env.unmarshal({ x: env.json() }, { X: cyclic }));
});

test("limit: a YAML alias bomb", () => {
  limited("aliases", () =>
    yaml.parse(`a0: &a0 [x, x]\n${lines(40, (at) => `a${at + 1}: &a${at + 1} [*a${at}, *a${at}, *a${at}]`)}`),
  );
  equal(thrown(() => yaml.parse("a: &a [*a]")).issues[0].code, "syntax");
});

test("XML entities are never expanded or fetched", () => {
  for (const entity of ['"hush"', 'SYSTEM "entity.txt"']) {
    const { message } = thrown(() =>
      xml.parse(`<!DOCTYPE c [<!ENTITY a ${entity}><!ENTITY b "&a;&a;">]><c><x>&b;</x></c>`),
    );
    includes(message, "never expanded");
    excludes(message, "hush");
  }
});

test("a chain of 50,000 references, in either direction", () => {
  equal(env.parseDotenv(`A0=x\n${lines(50_000, (at) => `A${at + 1}=$A${at}`)}`).A50000, "x");
  const forward = `${lines(50_000, (at) => `A${at}=$A${at + 1}`)}\nA50000=x`;
  equal(env.parseDotenv(forward).A0, "x");
  equal(env.expanding(env.parseDotenv(forward, { expand: false })).lookup("A0"), "x");
});

test("a source that answers for every index is cut off", () => {
  equal(
    thrown(() => env.unmarshal({ x: env.list(env.int()) }, (name) => (name === "X" ? undefined : "1"))).issues[0].code,
    "limit",
  );
});
