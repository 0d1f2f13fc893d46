import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { fails, ON_WINDOWS, project, RUNTIMES, SCHEMA } from "../test-project.ts";

const FILES = {
  "env.config.ts": `// envcodec-ignore-name E2E_*\n${SCHEMA}\nexport const client = { PUBLIC_A: env.string() };`,
  ".env": "APP_PORT=1\nHOST=db\nSTALE=${HOST}\nFLAG_A=1\nKEPT=1 # envcodec-ignore",
  "src/a.ts": `const { APP_PORT, APP_PIN_FILE, APP_HOSTS_0, NODE_ENV, E2E_USER, PUBLIC_A } = process.env;
    process.env.APP_PROT; process.env[\`FLAG_\${name}\`]; import.meta.env.MODE; process.env.FLY_REGION;
    Number(process.env.APP_RETRIES ?? 3); process.env.APP_RETRIES;
    process.env.GITHUB_TOKEN ?? "hush";`,
  "src/broken.js": "process.env.A\nconst = ;",
};

test.each(RUNTIMES)("audit lists what the code reads and the schema lacks, on %s", (runtime) => {
  expect(project(FILES, runtime).run("audit")).toEqual({
    status: 1,
    stderr: "",
    stdout: `Skipped:
  src/broken.js:2: its syntax is not understood

Computed names, which cannot be checked:
  src/a.ts:2  FLAG_*

Set in a .env file, but never read by name:
  .env:3  STALE

Read, but not declared in env.config.ts:
  src/a.ts:2  APP_PROT      Did you mean APP_PORT?
  src/a.ts:3  APP_RETRIES   Add retries: env.int({ default: 3 })
  src/a.ts:3  APP_RETRIES
  src/a.ts:4  GITHUB_TOKEN  Add githubToken: env.secret(env.string({ variable: "GITHUB_TOKEN", optional: true }))

Searched 2 files, and skipped 1. Found 3 undeclared variables.
To accept a read as it is, end its line with // envcodec-ignore
`,
  });
});

test("--strict, --ignore, --json and annotations", () => {
  const { run, cwd } = project({ ...FILES, "src/b,c.ts": "process.env.NEW" });
  expect(run("audit src/a.ts --ignore APP_*R* --ignore GITHUB_TOKEN").status).toBe(0);
  const variables = { GITHUB_ACTIONS: "true", GITHUB_WORKSPACE: ".." };
  const { status, stdout, stderr } = run("audit --strict --json", { variables });
  const { ok, direct, undeclared } = JSON.parse(stdout);
  expect([status, ok, direct.map(({ name }) => name)]).toEqual([
    1,
    false,
    ["APP_PORT", "APP_PIN_FILE", "APP_HOSTS_0", "PUBLIC_A"],
  ]);
  expect(undeclared[0]).toEqual({
    name: "APP_PROT",
    file: "src/a.ts",
    line: 2,
    column: 17,
    suggestion: "Did you mean APP_PORT?",
  });
  expect(stderr).toContain(`::error file=${cwd.split("/").at(-1)}/src/b%2Cc.ts,line=1,col=13::NEW is not declared`);
});

test("with no schema it compares with the template, and it searches what git would keep", () => {
  const read = (name) => `process.env.${name}`;
  const { run, cwd } = project({
    ".env.example": "A=1\n# B=2\n",
    ".gitignore": "\ufeff/out\r\n*.gen.ts\r\n",
    "a.js": `${read("A")}; ${read("B")}`,
    "out/a.js": read("IN_OUT"),
    "src/out/a.js": Buffer.from(`\ufeff${read("WIDE")}`, "utf16le"),
    "src/.gitignore": "!kept.gen.ts",
    "src/kept.gen.ts": read("KEPT"),
    "src/other.gen.ts": read("NO"),
    "src/a.test.ts": read("NO"),
    "src/movie.ts": Buffer.from([0x47, 0, 0, 0xff, 0x12, 0, 3, 0x80, 0x81]),
    "node_modules/x/a.js": read("NO"),
    "apps/web/env.config.ts": read("NO"),
  });
  if (!ON_WINDOWS) symlinkSync("nowhere", join(cwd, "src/zz.ts"));
  const found = (line) => JSON.parse(run(`audit --json ${line}`).stdout);
  const { undeclared, skipped } = found("--exclude *.test.ts");
  expect(undeclared.map(({ suggestion }) => suggestion)).toEqual(["Add KEPT=", "Add WIDE="]);
  expect(skipped.map(({ file }) => file)).toEqual(["apps/web", "src/movie.ts", ...(ON_WINDOWS ? [] : ["src/zz.ts"])]);
  expect(found("out src/out out/a.js").undeclared.map(({ name }) => name)).toEqual(["IN_OUT", "WIDE"]);
  expect(run("audit nowhere")).toEqual(fails(2, "nowhere does not exist"));
  expect(project({}).run("audit")).toEqual(fails(2, "no env.config.ts or .env.example"));
});
