import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, openSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import manifest from "../../package.json";
import { installPacked } from "../../scripts/install.ts";
import { COMMANDS, QUIET } from "../../scripts/runtimes.ts";
import { typeErrors } from "../../scripts/typecheck.ts";

const root = installPacked(Object.keys(manifest.dependencies));
const bin = join(root, "node_modules/envcodec", manifest.bin.envcodec);
afterAll(() => rmSync(root, { recursive: true }));

const SCHEMA = `import * as env from "envcodec";
enum Level { Info = "info" }
const port: number = 8080;
export default env.schema({
  port: env.port({ default: port, description: "Port to listen on" }),
  level: env.string({ default: Level.Info }),
  pin: env.secret(),
  hosts: env.list(env.string(), { default: [] }),
}, { prefix: "APP" });`;

/** A project folder with some files, and a way to run the command in it. */
function project(files: Record<string, string | Uint8Array>, runtime = "node") {
  const cwd = mkdtempSync(join(root, "project-"));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  const [program, ...flags] = COMMANDS[runtime];
  const options = (variables) => ({ cwd, env: { PATH: process.env.PATH, ...QUIET, ...variables } });
  return {
    cwd,
    read: (name) => readFileSync(join(cwd, name), "utf8"),
    start: (...args) => spawn(program, [...flags, bin, ...args], options({})),
    run(line: string | string[], { variables = {}, input = "" } = {}) {
      const args = typeof line === "string" ? line.split(" ").filter(Boolean) : line;
      const { status, stdout, stderr } = spawnSync(program, [...flags, bin, ...args], {
        ...options(variables),
        input,
        encoding: "utf8",
      });
      expect(stderr).not.toMatch(/^\s+at /m);
      expect(stdout + stderr).not.toContain("\x1b");
      return { status, stdout, stderr };
    },
  };
}
const fails = (status, message) => ({ status, stdout: "", stderr: expect.stringContaining(message) });
const prints = (stdout) => ({ status: 0, stdout, stderr: "" });

describe.each(Object.keys(COMMANDS))("on %s", (runtime) => {
  test("check, with a TypeScript schema", () => {
    const { run } = project({ "env.config.ts": SCHEMA, ".env": "APP_PIN=1", ".env.bad": "APP_PORT=80a" }, runtime);
    expect(run("check")).toEqual(prints("The configuration is valid.\n"));
    expect(run("check --mode bad")).toEqual(fails(1, 'APP_PORT  expected a port (0-65535), got "80a" (.env.bad:1)'));
  });

  test("run passes variables and arguments with no shell, and returns the exit code", () => {
    const { run } = project({ ".env": "A=file\nB=file\nC=file" }, runtime);
    const script = "console.log(process.env.A, process.env.B, process.env.C, process.argv[1]); process.exit(7)";
    expect(
      run(["run", "--", process.execPath, "-e", script, "--", "$A,--help"], { variables: { B: "process", C: "" } }),
    ).toEqual({ status: 7, stdout: "file process file $A,--help\n", stderr: "" });
    expect(run("run -- no-such-program")).toEqual(fails(127, "not found"));
  });

  test("run passes on signals", async () => {
    const child = project({}, runtime).start(
      "run",
      "--",
      process.execPath,
      "-e",
      'process.on("SIGTERM", () => process.exit(9)); console.log("up"); setTimeout(() => {}, 60000)',
    );
    await once(child.stdout, "data");
    child.kill("SIGTERM");
    expect(await once(child, "exit")).toEqual([9, null]);
  });

  test("set, get, unset and convert", () => {
    const { run, read } = project({ ".env": "# top\nA=1 # note\nB=2\n", "c.yaml": "db: { poolSize: 1.10 }" }, runtime);
    expect(run(["set", "A=it's $5, ok", "C=x=y"])).toEqual(prints(""));
    expect(run("unset B")).toEqual(prints(""));
    expect(read(".env")).toBe('# top\nA="it\'s \\$5, ok" # note\nC=x=y\n');
    expect(run("get A")).toEqual(prints("it's $5, ok\n"));
    expect(run("get B")).toEqual(fails(1, "B is not set"));
    expect(run("convert c.yaml --to docker")).toEqual(prints("DB_POOL_SIZE=1.10\n"));
    expect(run("convert - --to shell", { input: "A=a b" })).toEqual(prints("export A='a b'\n"));
  });
});

test("help and version", () => {
  const { run } = project({});
  expect(run("--version")).toEqual(prints(`${manifest.version}\n`));
  expect(run("--help")).toEqual(prints(expect.stringContaining("convert")));
  expect(run("check --nonsense --help")).toEqual(prints(expect.stringContaining("--strict")));
});

test.each([
  ["", "Usage"],
  ["chek", "Did you mean check?"],
  ["check --strikt", "Did you mean --strict?"],
  ["check", "no schema and no .env"],
  ["check --schema none.ts", "none.ts does not exist"],
  ["check --schema broken.ts", "broken.ts could not be loaded"],
  ["check --schema named.mjs", "default export"],
  ["check --schema wrong.ts", "bad default"],
  ["check --mode a --dotenv b", "one of them"],
  ["usage", "envcodec init"],
  ["usage --format pdf", "--format expected one of"],
  ["convert x", "--to is missing"],
  ["run", "needs a command"],
  ["set A", "NAME=VALUE"],
  ["set 1A=x", "cannot be a name"],
  ["get", "one name"],
  ["init", "no .env"],
])("a wrong call exits 2: %s", (line, message) => {
  const wrong = 'import * as env from "envcodec"; export default { a: env.int({ default: "x" }) };';
  expect(
    project({ "broken.ts": "export default {{", "named.mjs": "export const a = {}", "wrong.ts": wrong }).run(line),
  ).toEqual(fails(2, message));
});

test("check: warnings, --strict, --json and files", () => {
  const { run } = project({
    "env.config.ts": SCHEMA,
    "a.env": "APP_PIN=1\nAPP_PROT=1",
    "b,c.env": "APP_PIN=2",
    "c.toml": "\nport = -1",
  });
  expect(run("check --dotenv a.env")).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("Did you mean APP_PORT?"),
  });
  expect(run("check --dotenv a.env --strict").status).toBe(1);
  const { status, stdout } = run("check --json --dotenv b,c.env --config c.toml");
  expect([status, JSON.parse(stdout)]).toMatchObject([
    1,
    { ok: false, issues: [{ name: "APP_PORT", origin: { label: "c.toml", line: 2 } }], warnings: [] },
  ]);
  expect(run("check --dotenv none.env")).toEqual(fails(1, "does not exist"));
});

test("check without a schema reads the syntax", () => {
  expect(project({ ".env": "A=1" }).run("check").status).toBe(0);
  expect(project({ ".env": "A=1\nB='hush" }).run("check")).toEqual(fails(1, "(.env:2:3)"));
});

test("explain", () => {
  const { run } = project({ "env.config.ts": SCHEMA, ".env": "APP_PIN=hush\nAPP_PORT=1", ".env.local": "APP_PORT=2" });
  expect(run("explain APP_PORT")).toEqual(
    prints("VARIABLE  VALUE  FROM\nAPP_PORT  2      .env.local:1 (shadows .env:2)\n"),
  );
  expect(JSON.parse(run("explain pin --json").stdout).variables).toMatchObject([
    { name: "APP_PIN", value: "[redacted]" },
  ]);
  expect(run("explain").stdout).not.toContain("hush");
  expect(run("explain", { variables: { APP_PORT: "x" } }).status).toBe(1);
  expect(run("explain NONE")).toEqual(fails(2, "not in the schema"));
});

test("usage, and a Deno flag under which the schema loads", () => {
  const main =
    'import { load } from "envcodec/deno"; import schema from "./env.config.ts"; console.log(load(schema).hosts.join());';
  const { run, cwd } = project({ "env.config.ts": SCHEMA, "main.ts": main });
  expect(run("usage --format markdown").stdout).toContain("| `APP_PORT` | port | `8080` | no | Port to listen on |");
  expect(JSON.parse(run("usage --json").stdout)).toHaveLength(4);
  const flag = run("usage --format deno").stdout.trim();
  expect(flag).toBe("--allow-env=APP_PORT,APP_LEVEL,APP_PIN,APP_PIN_FILE,APP_HOSTS,APP_HOSTS_*");
  expect(
    spawnSync(COMMANDS.deno[0], ["run", flag, "main.ts"], {
      cwd,
      env: { ...QUIET, APP_PIN: "1", APP_HOSTS_0: "a" },
      encoding: "utf8",
    }).stdout,
  ).toBe("a\n");
});

test("example --check", () => {
  const example = project({ "env.config.ts": SCHEMA }).run("example").stdout;
  const { run } = project({
    "env.config.ts": SCHEMA,
    same: Buffer.from(`\ufeff${example.replaceAll("\n", "\r\n")}`, "utf16le"),
    renamed: example.replace("APP_PIN", "APP_OLD"),
    changed: example.replace("8080", "80"),
  });
  expect(run("example --check same").status).toBe(0);
  expect(run("example --check renamed")).toEqual(fails(1, "APP_PIN is missing\n  APP_OLD is not in the schema"));
  expect(run("example --check changed")).toEqual(fails(1, "line 3 differs"));
  expect(run("example --check none")).toEqual(fails(1, "does not exist"));
});

test("init drafts a schema that type-checks, accepts its file and copies no value", () => {
  const lines = [
    '# The "port" */',
    "PORT=4321",
    "# OLD_PASSWORD=hush1",
    "DB_PASSWORD=hush2 # was hush2",
    "DB_URL=pg://u:hush3@h/db",
    "# was hush5x",
    "HOST=hush4",
    "DEBUG=true",
    "EMPTY=",
    "npm_cache=1",
    "a.b=1",
    "a-b=[1]",
    "__proto__=1",
    "TTL=5m",
  ];
  const { run, read, cwd } = project({ ".env": lines.join("\n") });
  expect(run("init").status).toBe(0);
  const draft = read("env.config.ts");
  expect(draft).not.toMatch(/hush|4321/);
  for (const line of [
    'port: env.port({ description: "The \\"port\\" */" })',
    "dbPassword: env.secret(env.string())",
    "dbUrl: env.secret(env.url())",
    "debug: env.boolean()",
    "empty: env.string({ optional: true })",
    "ttl: env.duration()",
  ]) {
    expect(draft).toContain(line);
  }
  expect(typeErrors([join(cwd, "env.config.ts")])).toEqual([]);
  expect(run("check --strict").status).toBe(0);
  expect(run("init")).toEqual(fails(2, "never overwrites"));
  expect(read("env.config.ts")).toBe(draft);
});

test("run validates first, and hands a config file on as variables", () => {
  const { run, cwd } = project({ "env.config.ts": SCHEMA, "c.json": '{ "pin": "1", "hosts": ["a", "b"] }' });
  expect(run("run -- touch ran")).toEqual(fails(1, "APP_PIN"));
  expect(existsSync(join(cwd, "ran"))).toBe(false);
  expect(run("run --config c.json -- printenv APP_HOSTS", { variables: { APP_HOSTS_1: "c" } })).toEqual(
    prints("a,c\n"),
  );
  expect(run(["run", "--config", "c.json", "--", "sh", "-c", "kill -TERM $$"]).status).toBe(143);
});

test("run passes the value that it checked, and leaves alone what no config file sets", () => {
  const files = {
    "env.config.ts": SCHEMA,
    ".env": "APP_LEVEL=low",
    ".env.local": "APP_LEVEL=",
    "c.json": '{ "port": 8080 }',
    pin: "1",
  };
  const { stdout } = project(files).run("run --config c.json env -u NONE", { variables: { APP_PIN_FILE: "pin" } });
  expect(stdout.match(/^APP_.*/gm).sort()).toEqual(["APP_LEVEL=low", "APP_PIN_FILE=pin", "APP_PORT=8080"]);
  expect(project({}).run(["run", process.execPath, "--version"])).toEqual(prints(`${process.version}\n`));
});

test("check ends though the schema keeps a timer, and takes no system variable for a typo", () => {
  const source =
    'import * as env from "envcodec"; setInterval(() => {}, 1000); export default { mode: env.string({ default: "a" }) };';
  expect(project({ "env.config.mjs": source }).run("check --strict", { variables: { NODE: "x" } }).status).toBe(0);
  expect(project({ ".env.production": 'A="x' }).run("check")).toEqual(fails(2, "--mode"));
});

test.each(Object.keys(COMMANDS))("on %s, long output is whole and a failed write is an error", (runtime) => {
  const { run, cwd } = project({ ".env": `A=${"x".repeat(500_000)}` }, runtime);
  expect(run("get A").stdout.length).toBe(500_001);
  const [program, ...flags] = COMMANDS[runtime];
  const { status, stderr } = spawnSync(program, [...flags, bin, "get", "A"], {
    cwd,
    env: QUIET,
    stdio: ["ignore", openSync("/dev/full", "w"), "pipe"],
    encoding: "utf8",
  });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^envcodec: the output could not be written.*\n$/)]);
});

test("a failed edit or conversion writes nothing", () => {
  const { run, read } = project({ ".env": 'A="open\n', "m.env": 'A="1\n2"' });
  expect(run("set B=1")).toEqual(fails(1, "no closing quote"));
  expect(read(".env")).toBe('A="open\n');
  expect(run("convert m.env --to docker")).toEqual(fails(1, "line break"));
  expect(JSON.parse(run("convert m.env --to json").stdout)).toEqual({ A: "1\n2" });
});

test("compiled TypeScript is kept between calls, and never outlives its source", () => {
  const schema = 'import * as env from "envcodec"; import { port } from "./port.ts"; export default { port };';
  const port = (value) =>
    `import * as env from "envcodec"; export const port = env.port({ default: ${value} as number });`;
  const { run, cwd } = project({ "env.config.ts": schema, "port.ts": port(1) });
  expect(run("explain").stdout).toMatch(/PORT +1 /);
  expect(readdirSync(join(root, "node_modules/.cache/envcodec")).join()).toContain("port.ts.");
  writeFileSync(join(cwd, "port.ts"), port(2));
  expect(run("explain").stdout).toMatch(/PORT +2 /);
});
