import * as env from "envcodec";
import { jsonc } from "envcodec/jsonc";
import { toml } from "envcodec/toml";
import { xml } from "envcodec/xml";
import { yaml } from "envcodec/yaml";
import { equal, excludes, includes, problems, savedForms, test, thrown } from "../harness.ts";

const { string, int, list, map, unmarshal } = env;

export const shape = {
  name: string(),
  version: string(),
  id: env.bigint(),
  debug: env.boolean(),
  since: env.date(),
  db: { poolSize: int() },
  tags: list(string()),
  peers: list({ host: string(), port: env.port() }),
  limits: map(int()),
};

export const value = {
  name: "Café 5 €",
  version: "1.10",
  id: 9223372036854775807n,
  debug: true,
  since: new Date("2025-04-03T10:00:00Z"),
  db: { poolSize: 5 },
  tags: ["a,b"],
  peers: [
    { host: "no", port: 1 },
    { host: "b", port: 2 },
  ],
  limits: { Red: 1 },
};

const json = `{
  "NAME": "Café 5 €", "version": 1.10, "id": 9223372036854775807, "debug": true, "since": "2025-04-03T10:00:00Z",
  "DB": { "POOL-SIZE": 5 }, "tags": ["a,b"],
  "peers": [{ "host": "no", "port": 1 }, { "host": "b", "port": 2 }], "limits": { "Red": 1 }
}
`;

export const texts = {
  json,
  jsonc: `// A comment\n${json.replace("1 }\n", "1, }, /* another */\n")}`,
  yaml: `# A comment
name: Café 5 €
version: 1.10
id: 9223372036854775807
debug: yes
since: 2025-04-03T10:00:00Z

db: { pool_size: 5 }
tags: ["a,b"]
peers:
  - host: no
    port: 1
  - { host: b, port: 2 }
limits:
  Red: 1
`,
  toml: `# A comment = "with [brackets"
name = "Café 5 €"
version = 1.10 # kept
id = 9223372036854775807
debug = true
since = 2025-04-03 10:00:00Z
db.pool_size = 0x5
tags = [
  '''a,b''', # one
]
limits = { "Red" = 1 }

[[peers]]
host = "no"
port = 1
[[peers]]
host = "b"
port = 2
`,
  xml: `<?xml version="1.0" encoding="UTF-8"?>
<!-- A comment -->
<config xmlns="urn:example" version="1.10" debug="true">
  <Name>Café 5 €</Name>
  <id>9223372036854775807</id>
  <since>
    2025-04-03T10:00:00Z
  </since>
  <db pool-size="5"/>
  <tags><![CDATA[a,b]]></tags>
  <peers host="no" port="1"/>
  <peers><host>b</host><port>2</port></peers>
  <limits><Red>1</Red></limits>
</config>
`,
};

const formats = { jsonc, yaml, toml, xml };

for (const [name, format] of Object.entries(formats)) {
  test(`one configuration as ${name}, however it is saved`, () => {
    for (const [form, input] of Object.entries(savedForms(texts[name])))
      equal(unmarshal(shape, format.parse(input), { unknown: "error" }), value, form);
  });
  test(`an empty ${name} file sets nothing`, () => {
    equal(env.toRecord(format.parse(" \n")), {});
  });
}

test("a variable changes one member of one item", () => {
  equal(unmarshal(shape, [{ PEERS_1_PORT: "9" }, yaml.parse(texts.yaml)]).peers, [
    value.peers[0],
    { host: "b", port: 9 },
  ]);
});

test("stacked documents merge key by key, but an array replaces", () => {
  const upper = env.document({ db: null, name: "", tags: [], limits: { green: 2 }, peers: [{ host: "c", port: 3 }] });
  equal(unmarshal(shape, [upper, toml.parse(texts.toml)], { unknown: "error" }), {
    ...value,
    tags: [],
    limits: { Red: 1, green: 2 },
    peers: [{ host: "c", port: 3 }],
  });
});

test("YAML anchors and merge keys", () => {
  const text =
    "base: &b { host: h, port: 1 }\nmore: &m { port: 3 }\npeers:\n  - *b\n  - { port: 2, <<: *b }\n  - <<: [*m, *b]";
  equal(
    unmarshal({ peers: shape.peers }, yaml.parse(text)).peers,
    [1, 2, 3].map((port) => ({ host: "h", port })),
  );
});

test("XML lists: repeated, single or wrapped", () => {
  const lists = { hosts: list(string()), peers: list({ host: string() }) };
  const read = (inner) => unmarshal(lists, xml.parse(`<c>${inner}</c>`), { unknown: "error" });
  equal(read("<hosts>a</hosts><peers><host>b</host></peers>"), { hosts: ["a"], peers: [{ host: "b" }] });
  equal(read('<hosts><h>a</h><h>b</h></hosts><peers on="1"><peer host="c"/></peers>'), {
    hosts: ["a", "b"],
    peers: [{ host: "c" }],
  });
});

test("XML in a declared encoding", () => {
  const bytes = Uint8Array.from('<?xml version="1.0" encoding="ISO-8859-1"?><c a="é"/>', (each) => each.charCodeAt(0));
  equal(env.toRecord(xml.parse(bytes)), { A: "é" });
});

test("json() takes a document's values as they are", () => {
  const fields = { a: env.json(), b: env.json(), c: env.json() };
  equal(unmarshal(fields, yaml.parse("a: { n: 1.5, on: true, s: '1' }\nb: 0x10\nc: plain")), {
    a: { n: 1.5, on: true, s: "1" },
    b: 16,
    c: "plain",
  });
});

test("an inline group may be nested in a document or not", () => {
  const inline = { db: env.group({ url: string() }, { inline: true }) };
  for (const tree of [{ url: "u" }, { db: { url: "u" } }])
    equal(unmarshal(inline, env.document(tree), { unknown: "error" }), { db: { url: "u" } });
});

test("a syntax error gives file and line, and never the text", () => {
  const cases = [
    [jsonc, '{\n"a": hush}'],
    [jsonc, '{"hush": 1,\n"hush": 2}'],
    [yaml, "a: 1\nb: hush: hush"],
    [yaml, "a: 1\nb: *hush"],
    [yaml, "a: 1\nb: !hush"],
    [yaml, "hush: 1\nhush: 2"],
    [yaml, "a: 1\n---\nhush: 2"],
    [yaml, "a:\n\thush: 1"],
    [toml, "a = 1\nb = hush"],
    [toml, "hush = 1\nhush = 2"],
    [xml, "<c>\n<hush></c>"],
    [xml, "<c>\n&hush;</c>"],
    [xml, '<c\nhush="1" hush="2"/>'],
  ];
  for (const [format, text] of cases) {
    const error = thrown(() => format.parse(text, { label: "file" }));
    equal(
      [error.issues[0].code, error.issues[0].origin.label, error.issues[0].origin.line],
      ["syntax", "file", 2],
      text,
    );
    excludes(JSON.stringify(error) + error.cause, "hush");
  }
});

test("a value of the wrong shape names its path and line", () => {
  const fields = { db: shape.db, peers: shape.peers, tags: shape.tags, name: shape.name };
  const { message } = thrown(() =>
    unmarshal(
      fields,
      yaml.parse("db: 5\npeers:\n  - host: h\n    port: x\ntags: { a: 1 }\nname: [1]", { label: "c.yaml" }),
    ),
  );
  includes(
    message,
    "at db (c.yaml:1)",
    'got "x", at peers[0].port (c.yaml:4)',
    "got an object, at tags (c.yaml:5)",
    "got a list, at name (c.yaml:6)",
  );
  includes(
    thrown(() => unmarshal({ db: shape.db }, toml.parse("\n[db]\npoolSize = 1.5", { label: "c.toml" }))).message,
    "at db.poolSize (c.toml:3)",
  );
  equal(
    problems(() => yaml.parse("- 1")),
    ["invalid document"],
  );
});

test("unknown and doubled keys in a document", () => {
  const fields = { db: { poolSize: int({ default: 1 }) } };
  includes(
    thrown(() => unmarshal(fields, env.document({ $schema: "x", db: { pool_sise: 1 } }), { unknown: "error" })).message,
    "(1 problem)",
    "db.pool_sise  is unknown. Did you mean poolSize?",
  );
  excludes(thrown(() => unmarshal(fields, yaml.parse("db: {password:hush}"), { unknown: "error" })).message, "hush");
  includes(thrown(() => unmarshal(fields, env.document({ db: { poolSize: 1, pool_size: 2 } }))).message, "given twice");
});

test("a document without a schema is its variables", () => {
  equal(env.toRecord(env.document({ db: { poolSize: 1 }, l: [{ a: true }], none: null, empty: [] })), {
    DB_POOL_SIZE: "1",
    L_0_A: "true",
    EMPTY: "[]",
  });
});

test("__proto__ in a document is plain data", () => {
  const inputs = [
    [jsonc, '{"m":{"__proto__":"x"}}'],
    [yaml, "m: { __proto__: x }"],
    [toml, 'm.__proto__ = "x"'],
    [xml, '<c><m __proto__="x"/></c>'],
  ];
  for (const [format, text] of inputs)
    equal(unmarshal({ m: map(string()) }, format.parse(text)).m, JSON.parse('{"__proto__":"x"}'), text);
});
