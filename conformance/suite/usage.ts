import * as env from "envcodec";
import { equal, excludes, includes, test } from "../harness.ts";

const schema = env.schema(
  {
    port: env.port({ default: 8080, short: "p", description: "Port to listen on" }),
    timeout: env.duration({ default: 90_000 }),
    tags: env.list(env.string(), { default: ["a", "b,c"] }),
    pin: env.secret(env.string({ default: "hush" })),
    apiToken: env.string({ default: "hush" }),
    cache: env.url({ default: "redis://u:hush@h" }),
    name: env.string({ description: `A long text. ${"It goes on. ".repeat(12)}`, position: 1 }),
    peers: env.list({ host: env.string(), port: env.port({ default: 1 }) }),
    smtp: env.group({ host: env.string() }, { optional: true }),
    store: env.variant("kind", { s3: { bucket: env.string() }, none: {} }, { default: "none" }),
  },
  { prefix: "APP" },
);

test("describe", () => {
  const rows = env.describe(schema);
  equal(rows[0], {
    name: "APP_PORT",
    path: ["port"],
    type: "port",
    required: false,
    default: "8080",
    description: "Port to listen on",
    sensitive: false,
    aliases: [],
    flag: "--port",
    short: "-p",
  });
  equal(
    rows.slice(1).map((row) => [row.name, row.required, row.default ?? row.condition ?? ""].join(" ").trim()),
    [
      "APP_TIMEOUT false 1m30s",
      'APP_TAGS false a,"b,c"',
      "APP_PIN false",
      "APP_API_TOKEN false",
      "APP_CACHE false redis://u:[redacted]@h",
      "APP_NAME true",
      "APP_PEERS true",
      "APP_PEERS_<n>_HOST true",
      "APP_PEERS_<n>_PORT false 1",
      "APP_SMTP_HOST true any of smtp is set",
      "APP_STORE_KIND false none",
      "APP_STORE_BUCKET true APP_STORE_KIND is s3",
    ],
  );
});

for (const format of ["table", "list", "markdown", "dotenv", "help"]) {
  test(`usage as ${format}`, () => {
    const text = env.usage(schema, { format });
    includes(
      text,
      "APP_PORT",
      "port",
      "8080",
      "Port to listen on",
      "1m30s",
      "APP_PIN",
      "APP_PEERS_<n>",
      format === "dotenv" ? "APP_PEERS_0_HOST" : "APP_PEERS_<n>_HOST",
    );
    includes(text.toLowerCase(), "required");
    excludes(text, "hush");
  });
}

test("the dotenv template loads once its blanks are filled in", () => {
  const template = env.usage(schema, { format: "dotenv" });
  const blanks = env.parseDotenv(template, { strict: true });
  equal(blanks, { APP_NAME: "", APP_PEERS_0_HOST: "" });
  equal(env.unmarshal(schema, env.dotenv(env.editDotenv(template, { APP_NAME: "n", APP_PEERS_0_HOST: "h" }))).peers, [
    { host: "h", port: 1 },
  ]);
});

test("help wraps at 80 columns, under a name and an introduction", () => {
  const help = env.usage(schema, { format: "help", program: "serve", intro: "Serves things." });
  includes(
    help,
    "Usage: serve [options] <name>\n\nServes things.",
    "-p, --port <port>",
    "[APP_PORT, default: 8080]",
    "-h, --help",
  );
  equal(
    help.split("\n").filter((line) => line.length > 80),
    [],
  );
  excludes(help, "--pin");
});

test("descriptions and defaults stay text", () => {
  const shape = { a: env.string({ description: "x | <b>*y*</b>\nINJECTED=1\x1b", default: "`|\nB=2" }) };
  equal(env.parseDotenv(env.usage(shape, { format: "dotenv" }), { strict: true }), {});
  equal(
    env.usage(shape, { format: "markdown" }).split("\n")[2],
    "| `A` | string | \\`\\|\\\\u000aB=2 | no | x \\| &lt;b&gt;\\*y\\*&lt;/b&gt; INJECTED=1\\\\u001b |",
  );
  for (const format of ["table", "list", "help"]) excludes(env.usage(shape, { format }), "\x1b");
});
