// Values as deploy tools, drivers and other languages leave them.
import * as env from "envcodec";
import { toml } from "envcodec/toml";
import { yaml } from "envcodec/yaml";
import { equal, excludes, includes, test, thrown, warningsOf } from "../harness.ts";

const { string, int, list, map, url, urlString, endpoint } = env;

function read(x, source) {
  let value: unknown;
  const warnings = warningsOf((onWarning) => {
    value = env.unmarshal({ x }, typeof source === "string" ? { X: source } : source, { onWarning }).x;
  });
  return { value, said: warnings.map(({ message }) => message).join("\n") };
}
const quiet = (x, source, value) => equal(read(x, source), { value, said: "" }, String(source));
const refusal = (x, source) => thrown(() => read(x, source)).issues[0].message;

function says(x, source, value, ...words) {
  const result = read(x, source);
  equal(result.value, value);
  includes(result.said, ...words);
}

test("quotes that were kept are blamed", () => {
  const rows = [
    [int(), '"80"'],
    [env.port(), "'80'"],
    [env.boolean(), '"true"\r'],
    [env.oneOf(["a"]), '"a"'],
    [url(), '"https://example.org"'],
    [urlString(), "'pg://db'"],
    [env.duration(), '"30s"'],
    [env.json(), "'{}'"],
    [map(int()), '"a:1,b:2"'],
  ];
  for (const [field, text] of rows) includes(refusal(field, text), "quotes around it");
  excludes(refusal(url(), '"https://example.org"'), "scheme");
  excludes(refusal(int(), '"eighty"'), "quotes");
  includes(refusal(int(), env.dotenv('X="80"', { dialect: "docker" })), "quotes around it");
});

test("quotes that were kept around text, a list or a map are warned of", () => {
  says(string(), '"prod"', '"prod"', "quotes around it");
  says(list(string()), "'red,green'", ["'red", "green'"], "quotes around it");
  says(list(string()), '"red,green"', ["red,green"], "quotes around it");
  says(map(string()), "'a:1'", { "'a": "1'" }, "quotes around it");
  quiet(string(), env.dotenv(`X='"prod"'`), '"prod"');
  quiet(string(), env.document({ x: "'self'" }), "'self'");
  quiet(string(), '"a" or "b"', '"a" or "b"');
  quiet(list(string()), '"a,b","c"', ["a,b", "c"]);
  for (const value of [["a,b"], ["'a", "b'"]])
    quiet(list(string()), env.marshal({ x: list(string()) }, { x: value }), value);
});

test("a line break or a space that was left at the end is kept, and warned of", () => {
  for (const source of [
    "hush\n",
    "hush\r",
    "hush\r\n",
    "hush\n  ",
    env.dotenv('X="hush\\n"'),
    yaml.parse("x: |\n  hush\n"),
  ]) {
    const { value, said } = read(env.secret(), source);
    equal([value.reveal().trim(), value.reveal().length > 4], ["hush", true]);
    includes(said, "line break");
    excludes(said, "hush");
  }
  says(string(), "production ", "production ", "ends in a space");
  quiet(string(), "one\ntwo\n", "one\ntwo\n");
  quiet(string(), env.dotenv('X="prefix "'), "prefix ");
  quiet(string({ default: "a\n" }), {}, "a\n");
  const readFile = () => "text\n";
  equal(
    warningsOf((onWarning) => env.unmarshal({ x: env.file() }, { X: "f" }, { readFile, onWarning })),
    [],
  );
});

test("a password that would be taken for a port and a host is refused", () => {
  const texts = ["4711#xyz", "4711?xyz", "#xyz", "p#ss", "p/ss", "p@s#s"].map(
    (password) => `postgres://app:${password}@db/shop`,
  );
  for (const field of [url(), endpoint(), urlString()]) {
    for (const text of texts) includes(refusal(field, text), "percent-encode");
  }
  includes(refusal(url(), "http://CORP\\ann:pw@proxy:8080"), "%5C");
  includes(read(url(), "postgres://app:4711/xyz@db/shop").said, "@ after its host");
  includes(read(urlString(), "http://app:4711/xyz@proxy:8080").said, "@ after its host");
  for (const text of [
    "http://localhost:4873/@scope/a",
    "http://localhost:3000/a@2x.png",
    "pg://db:5432?user=a@b",
    "s3://b/a@b",
  ])
    quiet(url(), text, new URL(text));
});

test("what URL would rewrite or cannot hold points to urlString", () => {
  for (const field of [url(), endpoint()]) {
    for (const text of ["sqlserver://db:1433;database=a", "pg://a:b@/shop"])
      includes(refusal(field, text), "urlString()");
    const several = refusal(field, "mongodb://app:pw@m1:27017,m2:27017/shop");
    includes(several, "several hosts", "urlString()");
    excludes(several, "percent-encode");
    excludes(refusal(field, "pg://app:pw@db:99999/shop"), "percent-encode");
    includes(refusal(field, "C:\\data\\dev.db"), "scheme is missing");
  }
  for (const text of ["file:./dev.db", "file:dev.db", "file::memory:", "sqlite:///./dev.db"])
    says(url(), text, new URL(text), "relative path", "urlString()");
  includes(read(endpoint(), "mongodb://m1,m2/shop").said, "several hosts");
  quiet(url(), "file:///var/dev.db", new URL("file:///var/dev.db"));
});

test("urlString keeps every form of the drivers as it is typed", () => {
  const forms = `https://EXAMPLE.org
    file:./dev.db
    file::memory:?cache=shared
    sqlite://:memory:
    sqlite:///./dev.db
    :memory:
    mongodb://app:pw@m1:27017,m2:27017/shop?replicaSet=a
    mongodb+srv://app:p%40ss@cluster.example/shop
    mongodb://%2Ftmp%2Fmongo.sock
    postgres:///shop?host=/var/run/postgresql
    postgresql://app:pw@/shop?host=/cloudsql/a:b:c
    postgresql+psycopg2://[::1]:5432,db2/shop
    mysql://app:pw@tcp(db:3306)/shop
    app:pw@tcp(db:3306)/shop
    sqlserver://db:1433;database=shop;password={a@b#c/d};encrypt=true
    jdbc:sqlserver://db\\main;user=a
    jdbc:postgresql://db:5432/shop?user=a@b
    jdbc:oracle:thin:scott/pw@db:1521/orcl
    redis+sentinel://:pw@s1:26379,s2:26379/0
    host=db port=5432 user=app
    Server=db;User Id=app;Password=pw`;
  for (const text of forms.split(/\n +/)) {
    quiet(urlString(), text, text);
    equal(env.marshal({ x: urlString() }, { x: text }), { X: text });
  }
  const postgres = urlString({ protocols: ["postgres", "jdbc:postgresql"] });
  quiet(postgres, " jdbc:postgresql://db/shop ", "jdbc:postgresql://db/shop");
  includes(refusal(postgres, "mysql://db"), "must be postgres or jdbc:postgresql");
  for (const text of ["localhost:5432", "db.example/shop", "pg://db:5432x/a", "https://", "pg://a b/c", "pg://a\nb"])
    includes(refusal(urlString(), text), "expected a URL");
});

test("endpoint keeps every value of a repeated parameter", () => {
  const shape = { x: endpoint() };
  const value = env.unmarshal(shape, { X: "pg://db?a=1&b=x&a=2" });
  equal([value.x.query, value.x.repeated], [{ a: "2", b: "x" }, { a: ["1", "2"] }]);
  equal(env.marshal(shape, value), { X: "pg://db?a=1&a=2&b=x" });
});

test("integers as other tools write them", () => {
  for (const text of ["1200.0", "1200.00", "1_200", "1.2e+03"]) {
    for (const field of [int(), env.port(), env.byteSize()]) quiet(field, text, 1200);
    quiet(env.bigint(), text, 1200n);
    quiet(env.duration({ unit: "ms" }), text, 1200);
  }
  quiet(env.port(), toml.parse("x = 8_080"), 8080);
  quiet(int(), "-1e+06", -1_000_000);
  includes(refusal(int(), "1.000"), "thousand");
  for (const text of ["1200.5", "1.25e+01"]) includes(refusal(int(), text), "expected an integer");
});

test("what stands in place of a port is named", () => {
  const rows = {
    "\\\\.\\pipe\\0a1b": "named pipe",
    "/run/app.sock": "socket",
    ":8080": "number alone",
    "80/tcp": "number alone",
  };
  for (const [text, words] of Object.entries(rows)) includes(refusal(env.port(), text), words);
});

test("a duration with a capital M may mean months", () => {
  says(env.duration(), "6M", 360_000, "months");
  for (const text of ["6m", "PT6M", "0H6M", "6MIN"]) quiet(env.duration(), text, 360_000);
});

test("json() says when it rounds an integer", () => {
  const big = "9007199254740993";
  for (const source of [toml.parse(`x = ${big}`), yaml.parse(`x: ${big}`), big])
    says(env.json(), source, 2 ** 53, "rounded");
  for (const source of [yaml.parse(`x: { id: [${big}] }`), `{"id":[${big}]}`])
    says(env.json(), source, { id: [2 ** 53] }, "rounded");
  quiet(env.json(), "[9007199254740992, 1e30, 0.1]", [2 ** 53, 1e30, 0.1]);
});

test("json() leaves a document's string a string, unless it is an object or a list", () => {
  quiet(env.json(), toml.parse('x = "\\"one\\""'), '"one"');
  quiet(env.json(), toml.parse('x = "123"'), "123");
  quiet(env.json(), toml.parse('x = " 123"'), " 123");
  quiet(env.json(), toml.parse("x = '{\"a\": 1}'"), { a: 1 });
});
