import * as env from "envcodec";
import { equal, includes, problems, test, thrown } from "../harness.ts";

const read = (field, text) => env.unmarshal({ x: field }, { X: text }).x;

/** Each text reads as its value and survives marshal; each bad text is refused, with any hint given after it. */
function type(name, field, good: [string, unknown][], bad: (string | [string, string])[]) {
  test(`${name} reads and writes`, () => {
    for (const [text, value] of good) {
      equal(read(field, text), value, text);
      equal(read(field, env.marshal({ x: field }, { x: value }).X), value, `${text}, written and read`);
    }
  });
  test(`${name} refuses`, () => {
    for (const each of bad) {
      const [text, hint = "expected"] = [each].flat();
      equal(
        problems(() => read(field, text)),
        ["invalid X"],
        text,
      );
      includes(thrown(() => read(field, text)).message, hint);
    }
  });
}

type(
  "string",
  env.string({ min: 2, max: 4, pattern: /b/g }),
  [
    [" ab ", " ab "],
    ["ab", "ab"],
    ["😀😀😀b", "😀😀😀b"],
  ],
  ["b", "abcde", "aa"],
);
type(
  "int",
  env.int(),
  [
    ["42", 42],
    [" 010 ", 10],
    ["0x1f", 31],
    ["-0o17", -15],
    ["0b11", 3],
    ["1_000", 1000],
    ["+5", 5],
    ["-0", 0],
    ["9007199254740991", 2 ** 53 - 1],
  ],
  [
    "12abc",
    "1.5",
    ["1,000", "comma"],
    ["9007199254740993", "bigint"],
    "1e3",
    "1__0",
    "1_",
    "0x",
    "0x_",
    " ",
    "--1",
    "١٢",
  ],
);
type(
  "int of 8 bits",
  env.int({ bits: 8 }),
  [
    ["127", 127],
    ["-128", -128],
  ],
  [["128", "(-128 to 127)"], "-129"],
);
type("unsigned int", env.int({ unsigned: true, max: 9 }), [["0", 0]], ["-1", "10"]);
type(
  "bigint",
  env.bigint({ bits: 64 }),
  [
    ["9223372036854775807", 9223372036854775807n],
    ["-0x10", -16n],
  ],
  ["9223372036854775808", "1.5", "0x_"],
);
type(
  "number",
  env.number({ max: 1e6 }),
  [
    ["1e3", 1000],
    [".5", 0.5],
    ["-0", -0],
    ["1_000.5", 1000.5],
    ["1e-7", 1e-7],
  ],
  [["0,5", "decimal comma"], "NaN", "Infinity", "1e999", "0x10", "1.2.3", "2e6"],
);
type("number of 32 bits", env.number({ bits: 32 }), [["0.1", 0.1]], ["1e39"]);
type(
  "complex",
  env.complex(),
  [
    ["1+2i", { re: 1, im: 2 }],
    ["(1e-3 - 2e+3i)", { re: 0.001, im: -2000 }],
    ["-i", { re: 0, im: -1 }],
    ["3", { re: 3, im: 0 }],
  ],
  ["1+2", "ii", "1+2i+3i"],
);
type(
  "boolean",
  env.boolean(),
  [
    ...["true", "T", "1", "Yes", "y", "ON"].map((text) => [text, true]),
    ...["FALSE", "f", "0", "no", "N", " off"].map((text) => [text, false]),
  ],
  ["2", "tru", "enabled", "null"],
);
type(
  "oneOf",
  env.oneOf(["info", "Warn", "WARN", 3]),
  [
    ["INFO", "info"],
    ["Warn", "Warn"],
    [" WARN ", "WARN"],
    ["3", 3],
  ],
  [["warn", "one of info, Warn, WARN, 3"], "x"],
);
type(
  "duration",
  env.duration(),
  [
    ["3h2m10ms", 10_920_010],
    ["1.5h", 5_400_000],
    ["1.1s", 1100],
    ["500us", 0.5],
    ["1ns", 1e-6],
    ["2d", 172_800_000],
    ["1w", 604_800_000],
    ["-5s", -5000],
    ["30 seconds", 30_000],
    ["1 hour 30 min", 5_400_000],
    ["PT5M", 300_000],
    ["P1DT1S", 86_401_000],
    ["0", 0],
  ],
  [
    ["30", 'add a unit, such as "30s"'],
    ["P1M", "no fixed length"],
    ["1y", "no fixed length"],
    ["1,5h", "decimal comma"],
    "s",
    "5x",
    "1h30",
    "P",
    "PT",
    "1s-2s",
    "-",
  ],
);
type(
  "duration with a unit",
  env.duration({ unit: "s" }),
  [
    ["30", 30_000],
    ["2m", 120_000],
  ],
  ["x"],
);
type(
  "byteSize",
  env.byteSize(),
  [
    ["512", 512],
    ["10MB", 1e7],
    ["10MiB", 10_485_760],
    ["512Mi", 536_870_912],
    ["1.5 kb", 1500],
    ["0", 0],
  ],
  ["-1", "1.5", "MB", "10XB", "99999PB"],
);
type(
  "date",
  env.date(),
  [
    ["2025-04-03", new Date(Date.UTC(2025, 3, 3))],
    ["2024-02-29 12:00:00.5+02:00", new Date(Date.UTC(2024, 1, 29, 10, 0, 0, 500))],
    ["0050-01-01t00:00:00z", new Date("0050-01-01T00:00:00Z")],
  ],
  [
    ["2025-02-30", "no such day"],
    ["2025-04-03T10:00:00", "time zone"],
    ["03/04/2025", "year first"],
    "2025-04-03T24:00:00Z",
    "2025-04-03T10:00:00+25:00",
    "1700000000",
    "9999-12-31T10:00-23:59",
  ],
);
type(
  "url",
  env.url(),
  [
    ["https://example.org/a?b#c", new URL("https://example.org/a?b#c")],
    ["file:./dev.db", new URL("file:./dev.db")],
  ],
  [
    ["localhost:5432", "scheme is missing"],
    ["example.org", "scheme is missing"],
    ["user:pw@host", "scheme is missing"],
    "http://",
    "http://a\nb",
    "o:\x03",
  ],
);
type(
  "url with schemes",
  env.url({ protocols: ["https:"], defaultScheme: "https" }),
  [["example.org:8443", new URL("https://example.org:8443")]],
  [["ftp://x", "must be https"]],
);
const bare = { port: undefined, path: "", username: undefined, password: undefined, query: {}, tls: false };
type(
  "endpoint",
  env.endpoint(),
  [
    [
      "rediss://u:p%40ss@h:6380/0?x=1",
      {
        scheme: "rediss",
        hostname: "h",
        port: 6380,
        path: "/0",
        username: "u",
        password: new env.Secret("p@ss"),
        query: { x: "1" },
        tls: true,
      },
    ],
    ["https://[::1]:443", { ...bare, scheme: "https", hostname: "::1", port: 443, tls: true }],
    [
      "postgres://db/my%20app?sslmode=require",
      { ...bare, scheme: "postgres", hostname: "db", path: "/my app", query: { sslmode: "require" }, tls: true },
    ],
    ["redis://h", { ...bare, scheme: "redis", hostname: "h" }],
  ],
  ["h:6379", ["redis://u:100%@h", "%25"], "redis://u:12#34@h", "http:///..", "pg://h/..%2Fa"],
);
type(
  "port",
  env.port(),
  [
    ["0", 0],
    ["65535", 65535],
  ],
  ["65536", "-1", "80a", ["tcp://10.0.0.1:6379", "Kubernetes"]],
);
type(
  "hostname",
  env.hostname(),
  ["localhost", "my_db.example.org.", "10.0.0.1", "::1"].map((text) => [text, text]),
  [["db:5432", "port"], ["http://db", "scheme"], "-a", "a..b", "999.1.1.1", "a b"],
);
type(
  "ip",
  env.ip(),
  ["0.0.0.0", "::", "fe80::1%eth0", "::ffff:1.2.3.4", "1:2:3:4:5:6:7:8"].map((text) => [text, text]),
  ["1.2.3", "01.2.3.4", "256.0.0.0", "1::2::3", ":1", "1:2:3:4:5:6:7::8"],
);
type("ip version 4", env.ip({ version: 4 }), [["1.2.3.4", "1.2.3.4"]], ["::1"]);
type(
  "email",
  env.email(),
  [["a.b+c@example.org", "a.b+c@example.org"]],
  ["a@", "@b.c", "a b@c.d", "a..b@c.d", ["A <a@b.c>", "display name"]],
);
type(
  "bytes",
  env.bytes(),
  [
    ["+/8=", Uint8Array.of(251, 255)],
    ["-_8", Uint8Array.of(251, 255)],
  ],
  ["a", "!!!!"],
);
type("hex bytes", env.bytes({ encoding: "hex" }), [["00Ff", Uint8Array.of(0, 255)]], [["abc", "odd"], "zz"]);
type("UTF-8 bytes", env.bytes({ encoding: "utf8" }), [["é", Uint8Array.of(195, 169)]], []);
type(
  "json",
  env.json(),
  [
    ['{"a":[1,null]}', { a: [1, null] }],
    ['"text"', "text"],
    ["null", null],
  ],
  ["{a:1}", "text", '{"a":1,"a":2}'],
);

test("numbers and booleans in a plain object are read by the field's type", () => {
  const shape = { a: env.string(), b: env.int(), c: env.boolean(), d: env.json() };
  equal(env.unmarshal(shape, { A: 1.5, B: 0, C: false, D: { x: [1] } }), { a: "1.5", b: 0, c: false, d: { x: [1] } });
  includes(thrown(() => read(env.string(), { x: 1 })).message, "got an object");
});

test("custom types, one of which looks up a second variable", () => {
  const color = env.custom({
    type: "color",
    parse(text) {
      if (!/^#[\da-f]{6}$/.test(text)) throw new Error("write it like #cc6699");
      return [1, 3, 5].map((at) => Number.parseInt(text.slice(at, at + 2), 16));
    },
    format: (parts) => `#${parts.map((part) => part.toString(16).padStart(2, "0")).join("")}`,
  });
  equal(read(color, "#cc6699"), [204, 102, 153]);
  equal(env.marshal({ x: color }, { x: [204, 102, 153] }), { X: "#cc6699" });
  includes(thrown(() => read(color, "red")).message, 'expected a color, got "red": write it like #cc6699');
  const scaled = env.custom({
    type: "time",
    parse: (text, { name, lookup }) => Number.parseInt(text, 10) * 60_000 * Number(lookup(`${name}_X`) ?? 1),
  });
  equal(env.unmarshal({ in: scaled }, { IN: "5m", IN_X: "10" }), { in: 50 * 60_000 });
});
