import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { parseAllDocuments } from "yaml";
import { encryption } from "../../encryption/encryption.ts";
import { bin, fails, NODE, ON_WINDOWS, printing, prints, project, RUNTIMES, SCHEMA } from "../test-project.ts";

const schemaOf = (shape, more = "") => `import * as env from "envcodec"; export default ${shape}; ${more}`;
const manifests = ({ stdout }) => parseAllDocuments(stdout).map((document) => document.toJS());
const keysOf = (outcome) => manifests(outcome).map(({ data }) => Object.keys(data));

test.each(RUNTIMES)("on %s, export writes the whole checked configuration and nothing else", (runtime) => {
  const { run } = project({ "env.config.ts": SCHEMA, ".env": "APP_PIN='p$n \"1\"'\nAPP_HOSTS=a,b\nOTHER=1" }, runtime);
  expect(JSON.parse(run("export --to json").stdout)).toEqual({
    APP_PORT: "8080",
    APP_LEVEL: "info",
    APP_PIN: 'p$n "1"',
    APP_HOSTS: "a,b",
  });
  expect(manifests(run("export --to kubernetes --name app"))).toEqual([
    {
      apiVersion: "v1",
      kind: "ConfigMap",
      metadata: { name: "app" },
      data: { APP_PORT: "8080", APP_LEVEL: "info", APP_HOSTS: "a,b" },
    },
    { apiVersion: "v1", kind: "Secret", metadata: { name: "app" }, type: "Opaque", data: { APP_PIN: btoa('p$n "1"') } },
  ]);
  expect(run("export --to json", { variables: { APP_PORT: "x" } })).toEqual(fails(1, "APP_PORT"));
});

test.each(["dotenv", "shell", "docker", "compose", "systemd"])("convert reads what export wrote for %s", (target) => {
  const { run } = project({ "env.config.mjs": schemaOf("{ a: env.string() }") });
  const variables = { A: ' it\'s "$HOME" \\n #1' };
  const { stdout } = run(`export --to ${target}`, { variables });
  expect(JSON.parse(run(`convert - --from ${target} --to json`, { input: stdout }).stdout)).toEqual(variables);
});

test("the list of a map's keys is no secret, and its items are judged one by one", () => {
  const shape = `{ auth: env.map({ id: env.string() }, { keysFrom: "providers" }),
    db: env.map({ host: env.string(), pin: env.secret() }, { keysFrom: "names", key: env.oneOf({ pg: "postgres" }) }) }`;
  const config = JSON.stringify({ auth: { providers: "a", a: { id: "i" }, off: { id: "o" } } });
  const { run } = project({ "env.config.mjs": schemaOf(shape), "c.json": config });
  const variables = { DB_NAMES: "pg", DB_PG_HOST: "h", DB_PG_PIN: "p" };
  const [open, hidden] = manifests(run("export --to kubernetes --name app --config c.json", { variables }));
  expect(open.data).toEqual({ AUTH_PROVIDERS: "a", DB_NAMES: "pg", DB_POSTGRES_HOST: "h" });
  expect(Object.keys(hidden.data)).toEqual(["AUTH_A_ID", "DB_POSTGRES_PIN"]);
});

test("whatever the library would hide goes into the Secret", () => {
  const shape = `{ plain: env.string(), pin: env.string({ sensitive: true }), apiToken: env.string(), db: env.string(),
    derived: env.string(), mounted: env.secret(), peers: env.list({ host: env.string(), code: env.secret() }),
    whole: env.secret({ a: env.int() }) }`;
  const lines = [
    "PLAIN=x",
    "PIN=1",
    "API_TOKEN=2",
    `DB=pg://${"u".repeat(80)}:pw@h`,
    "DERIVED=a${PIN}",
    "MOUNTED_FILE=pin",
  ];
  const dotenv = [...lines, "PEERS_0_HOST=h", "PEERS_0_CODE=3", "WHOLE_A=4"].join("\n");
  const { run } = project({ "env.config.mjs": schemaOf(shape), ".env": dotenv, pin: "5" });
  expect(keysOf(run("export --to kubernetes --name app"))).toEqual([
    ["PLAIN", "PEERS_0_HOST"],
    ["PIN", "API_TOKEN", "DB", "DERIVED", "MOUNTED", "PEERS_0_CODE", "WHOLE_A"],
  ]);
});

test("without a schema, export writes what the files assign", () => {
  const { run } = project({ ".env": "A=1\nB=2\nDB_PASSWORD=x\nC=${DB_PASSWORD}" });
  expect(run("export --to docker", { variables: { B: "up" } })).toEqual(prints("A=1\nB=up\nDB_PASSWORD=x\nC=x\n"));
  expect(keysOf(run("export --to kubernetes --name app"))).toEqual([
    ["A", "B"],
    ["DB_PASSWORD", "C"],
  ]);
});

test("a map's key does not make a name that a shell would drop", () => {
  const { run } = project({ "env.config.mjs": schemaOf("{ q: env.map({ n: env.int() }) }"), ".env": "Q_mail-1_N=2" });
  expect(run("export --to shell")).toEqual(prints(expect.stringMatching(/^export Q='.*mail-1.*'\n$/)));
});

test("github masks each secret and its parts, and adds to GITHUB_ENV", () => {
  const { run, read } = project({
    "env.config.mjs": schemaOf("{ a: env.string(), pins: env.list(env.secret()), db: env.string() }"),
    ".env": 'A="1\\n2"\nPINS=5%,6\nDB=pg://u:pw@h',
    out: "OLD=1\n",
  });
  const masks = ["5%25,6", "5%25", "6", "pg://u:pw@h", "pw"].map((secret) => `::add-mask::${secret}\n`);
  expect(run("export --to github", { variables: { GITHUB_ENV: "out" } })).toEqual({
    ...prints(masks.join("")),
    stderr: expect.stringMatching(/PINS +is secret but short.*\n.*DB +is secret but short/),
  });
  expect(read("out")).toBe("OLD=1\nA<<END\n1\n2\nEND\nPINS<<END\n5%,6\nEND\nDB<<END\npg://u:pw@h\nEND\n");
});

test.each([
  ["--to github", "NODE_OPTIONS=x", "NODE_OPTIONS  is refused"],
  ["--to github", "GITHUB_SHA=x", "set by GitHub"],
  ["--to github", "RUNNER_DEBUG=1", "set by GitHub"],
  ["--to github", "GITHUB_ARTIFACTS=x", "set by GitHub"],
  ["--to systemd", "BIG=${X}", "BIG  is over 128 KiB"],
  ["--to docker", 'B="1\\n2"', "line break"],
  ["--to shell", "a.b=1", "cannot be a name"],
  ["--to systemd", "a.b=1", "a.b"],
  ["--to kubernetes --name app", "Logging:Level=1", "cannot be a key"],
  ["--to kubernetes --name app", "BIG=${X}${X}", "The largest is BIG"],
])("nothing is written if the target cannot hold it: %s, %s", (flags, line, message) => {
  const filler = line.startsWith("BIG") ? "x".repeat(400_000) : "x";
  const { run, read } = project({ ".env": `API_KEY=1\nX=${filler}\n${line}`, out: "" });
  expect(run(`export ${flags}`, { variables: { GITHUB_ENV: "out" } })).toEqual(fails(1, message));
  expect(read("out")).toBe("");
});

test.each([
  ["export", "--to is missing"],
  ["export --to kubernetes", "needs --name"],
  ["export --to kubernetes --name My_App", "lower-case"],
  ["export --to json --name app", "only for --to kubernetes"],
  ["export --to github", "GITHUB_ENV is not set"],
  ["export --to json --dotenv empty", "no file sets a variable"],
])("a wrong call exits 2: %s", (line, message) => {
  expect(project({ ".env": "A=1", empty: "" }).run(line)).toEqual(fails(2, message));
});

test.skipIf(ON_WINDOWS)("secrets go to a terminal only with --reveal, and masks never into GITHUB_ENV", () => {
  const { cwd, read } = project({ ".env": "API_KEY=hush", "plain.env": "A=1" });
  const onTerminal = (flags) =>
    spawnSync("script", ["-qec", `'${NODE}' '${bin}' export ${flags}`, "/dev/null"], {
      cwd,
      env: { PATH: process.env.PATH, GITHUB_ENV: "out" },
      encoding: "utf8",
    });
  for (const flags of ["--to dotenv", "--to github", "--to kubernetes --name app"]) {
    const { status, stdout } = onTerminal(flags);
    expect([status, stdout.includes("pass --reveal"), stdout.includes("hush")]).toEqual([2, true, false]);
  }
  expect(onTerminal("--to dotenv --reveal").stdout).toContain("API_KEY=hush");
  expect(onTerminal("--to dotenv --dotenv plain.env").stdout).toContain("A=1");
  expect(onTerminal("--to github >> out").stdout).toContain("leave out >> $GITHUB_ENV");
  expect(read("out")).toBe("");
});

test("github masks the secrets of an encrypted file, and not its ordinary values", () => {
  const key = "1".repeat(64);
  const values = { WORKERS: "1", DEBUG: "true", TOKEN_TTL: "3600", HOSTS: "a,b", DB_PW: "x9", OTHER: "s3cr3t-value" };
  const lines = Object.entries(values).map(
    ([name, text]) => `${name}=${encryption.encrypt(text, encryption.publicKeyOf(key))}`,
  );
  const shape = `{ workers: env.int(), debug: env.boolean(), tokenTtl: env.int(), hosts: env.list(env.string()),
    dbPw: env.secret(), other: env.string() }`;
  const { run } = project({ ".env": lines.join("\n").replace(/HOSTS.*/, "HOSTS=a,b"), "s.mjs": schemaOf(shape) });
  for (const line of ["export --to github", "export --to github --schema s.mjs"]) {
    expect(run(line, { variables: { GITHUB_ENV: "out", DOTENV_PRIVATE_KEY: key } })).toEqual({
      ...prints("::add-mask::x9\n::add-mask::s3cr3t-value\n"),
      stderr: expect.stringMatching(/^Warnings:\n +DB_PW +is secret but short.*\n$/),
    });
  }
});

test("a value from .env.local is shipped, and named", () => {
  const files = { ".env.local": "DB_HOST=my-laptop\nPORT=1\nUP=1", ".env.production": "PORT=2\nURL=pg://${DB_HOST}" };
  const { run } = project({ ...files, "s.mjs": schemaOf("{ url: env.string(), port: env.int() }") });
  const line = "export --mode production --to kubernetes --name app";
  const outcome = run(line, { variables: { UP: "2" } });
  expect(manifests(outcome)[0].data).toEqual({ DB_HOST: "my-laptop", PORT: "2", UP: "2", URL: "pg://my-laptop" });
  expect(outcome.stderr).toMatch(
    /^Warnings:\n +DB_HOST +comes from.*\.env\.local:1.*\n +UP .*\n +URL +refers to DB_HOST.*\n$/,
  );
  expect(run(`${line} --schema s.mjs`).stderr).toMatch(/^Warnings:\n +URL +refers to DB_HOST.*\n$/);
  expect(run("export --to shell").stderr).toBe("");
});

test("a manifest that only some clusters accept is written, with a warning", () => {
  const { status, stderr } = project({ ".env": `2FA=x\nBIG=${"x".repeat(300_000)}` }).run(
    "export --to kubernetes --name a",
  );
  expect([status, stderr]).toEqual([
    0,
    expect.stringMatching(/BIG +is over 128 KiB.*2FA +starts with.*--server-side/s),
  ]);
});

test("--mode chooses the defaults while --dotenv names the files", () => {
  const schema = schemaOf(
    '{ a: env.string(), level: env.string({ default: "debug", defaultByMode: { production: "warn" } }) }',
  );
  const { run } = project({
    "env.config.mjs": schema,
    ".env": "A=1",
    ".env.production": "A=2",
    ".env.production.local": "A=3",
  });
  const flags = "--mode production --dotenv .env --dotenv .env.production";
  expect(run(`export --to docker ${flags}`)).toEqual(prints("A=2\nLEVEL=warn\n"));
  expect(run(["run", ...flags.split(" "), ...printing("A", "LEVEL")])).toEqual(prints("2 warn\n"));
});

test("a variable of the shell that replaces a file's value is shipped, and named", () => {
  const dotenv = "DB_URL=pg://prod\nSAME=1\nHOST=prod\nLINK=//${HOST}\nOWN=${OWN:-x}\nNEW=prod";
  const shape = `{ dbUrl: env.string(), same: env.int(), link: env.string(), own: env.string(), only: env.int(),
    new: env.string({ aliases: ["OLD"] }), inFile: env.int() }`;
  const { run } = project({ ".env.production": dotenv, "s.mjs": schemaOf(shape), "c.json": '{ "inFile": 1 }' });
  const variables = {
    DB_URL: "pg://laptop",
    SAME: "1",
    HOST: "laptop",
    OWN: "y",
    ONLY: "1",
    OLD: "laptop",
    IN_FILE: "2",
  };
  const named = (flags) => run(`export --to json ${flags}`, { variables }).stderr.match(/(?<=^ {2})\w+/gm);
  const { stdout, stderr } = run("export --to json --mode production", { variables });
  expect(JSON.parse(stdout).DB_URL).toBe("pg://laptop");
  expect(stderr).toMatch(/DB_URL +comes from the environment of this command.*\(\.env\.production:1\)/);
  expect(stderr).not.toContain("pg://");
  expect(named("--mode production --dotenv .env.production")).toEqual(["DB_URL", "HOST", "LINK"]);
  expect(named("--mode production --schema s.mjs --config c.json")).toEqual(["DB_URL", "LINK", "OLD", "IN_FILE"]);
  expect([named("--mode production --override"), named("--dotenv .env.production")]).toEqual([null, null]);
});

test.each(["", " --schema s.mjs"])("what stands for a secret that was not pulled is not exported%s", (flag) => {
  const { run } = project({
    ".env": 'SESSION_SECRET="[SENSITIVE]"',
    "s.mjs": schemaOf("{ sessionSecret: env.secret() }"),
  });
  expect(run(`export --to json${flag}`)).toEqual(fails(1, "vercel env pull"));
});

test("a variable that a field writes and never reads counts as secret", () => {
  const pair = `env.composite({ type: "pair", read: ({ name, lookup }) => lookup(name + "_A"),
    write: (value, name) => ({ [name + "_A"]: value, [name + "_COPY"]: value }) })`;
  const { run } = project({ "env.config.mjs": schemaOf(`{ p: ${pair} }`), ".env": "P_A=1" });
  expect(keysOf(run("export --to kubernetes --name app"))).toEqual([["P_A"], ["P_COPY"]]);
});

test("github does not mask an ordinary member that shares a text with a secret", () => {
  const ups = '[{"host":"a","password":"x9"}]';
  const { run } = project({
    "env.config.mjs": schemaOf("{ ups: env.list({ host: env.string(), password: env.secret() }) }"),
    ".env": `UPS=${ups}`,
  });
  const masks = run("export --to github", { variables: { GITHUB_ENV: "out" } }).stdout.match(/(?<=::add-mask::).*/g);
  expect([masks.includes(ups), masks.includes("x9"), masks.includes("a")]).toEqual([true, true, false]);
});

test("a list in the shell that replaces a file's items is named", () => {
  const { run } = project({
    ".env": "HOSTS_0=a\nHOSTS_1=b",
    "env.config.mjs": schemaOf("{ hosts: env.list(env.string()) }"),
  });
  expect(run("export --to systemd", { variables: { HOSTS: "localhost" } }).stderr).toMatch(/HOSTS +comes from the env/);
});

test("a login in a URL goes into the Secret, with a schema and without one", () => {
  const files = { ".env": "SITE=https://example.com\nUPSTREAM=https://me:hunter2@example.com\n" };
  const schema = { "env.config.mjs": schemaOf("{ site: env.string(), upstream: env.string() }") };
  for (const { run } of [project(files), project({ ...files, ...schema })])
    expect(keysOf(run("export --to kubernetes --name a"))).toEqual([["SITE"], ["UPSTREAM"]]);
});

test("a list with a secret member goes into the Secret when it was given as one text", () => {
  const shape = "{ site: env.string(), peers: env.list({ host: env.string(), code: env.secret() }) }";
  const { run } = project({ "env.config.mjs": schemaOf(shape), ".env": `SITE=a\nPEERS=[{"host":"h","code":"c"}]\n` });
  expect(keysOf(run("export --to kubernetes --name a"))).toEqual([["SITE"], ["PEERS"]]);
});
