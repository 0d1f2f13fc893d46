import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { afterAll, describe, expect, test } from "vitest";
import { installPacked } from "../../scripts/install.ts";
import { COMMANDS, QUIET } from "../../scripts/runtimes.ts";
import { encryption } from "../encryption/encryption.ts";

const folder = installPacked([]);
afterAll(() => rmSync(folder, { recursive: true }));

const SHOW = "console.log(JSON.stringify([process.env.A, process.env.B]));";
const SCRIPTS = {
  "package.json": "{}",
  "plain.mjs": SHOW,
  "imports.mjs": `import "envcodec/config"; ${SHOW}`,
  "requires.cjs": `require("envcodec/config"); ${SHOW}`,
};
// Bun's own loader stays on, as it is for a user.
const RUNTIMES = { ...COMMANDS, deno: [...COMMANDS.deno, "--cached-only"], bun: [COMMANDS.bun[0]] };

const key = encryption.generatePrivateKey();
const ENCRYPTED = {
  ".env": `A='${encryption.encrypt("pa$word", encryption.publicKeyOf(key))}'\nB=plain`,
  ".env.keys": `DOTENV_PRIVATE_KEY=${key}`,
};

function app(files) {
  const cwd = mkdtempSync(join(folder, "app-"));
  for (const [name, text] of Object.entries({ ...SCRIPTS, ...files })) writeFileSync(join(cwd, name), text);
  return cwd;
}

function run([command, ...args], cwd, variables = {}) {
  const { status, stdout, stderr } = spawnSync(command, args, {
    cwd,
    env: { ...QUIET, ...variables },
    encoding: "utf8",
  });
  return { status, stderr, values: stdout && JSON.parse(stdout) };
}

const onNode = (files, variables) => run([process.execPath, "imports.mjs"], app(files), variables);
const quietly = (...values) => ({ status: 0, stderr: "", values });

describe.each(Object.keys(RUNTIMES))("on %s", (runtime) => {
  // Deno takes a bare name in a flag for a path.
  const [name, requireFlag] = runtime === "deno" ? ["npm:envcodec/config", "--require"] : ["envcodec/config", "-r"];

  test.each([["imports.mjs"], ["requires.cjs"], ["--import", name, "plain.mjs"], [requireFlag, name, "plain.mjs"]])(
    "%s loads the cascade, with values whole",
    (...args) => {
      const cwd = app({ ".env": "A='pa$word'\nB=below", ".env.local": "B=p#ss" });
      expect(run([...RUNTIMES[runtime], ...args], cwd)).toEqual(quietly("pa$word", "p#ss"));
    },
  );

  test("it decrypts, and an exported variable wins", () => {
    expect(run([...RUNTIMES[runtime], "imports.mjs"], app(ENCRYPTED), { B: "own" })).toEqual(quietly("pa$word", "own"));
  });
});

test.each(["DOTENV_CONFIG_PATH", "DOTENV_PATH"])("%s names the one file to load", (name) => {
  expect(onNode({ ".env": "A=1\nB=1", other: "A=2" }, { [name]: "other" })).toEqual(quietly("2", null));
});

test("a path may start at the home folder, and an empty one is no path", () => {
  const HOME = app({ other: "A=2" });
  expect(onNode({}, { HOME, DOTENV_CONFIG_PATH: "~/other" })).toEqual(quietly("2", null));
  expect(onNode({ ".env": "A=1" }, { DOTENV_CONFIG_PATH: "" })).toEqual(quietly("1", null));
});

test("no file is no problem, but a named one that is absent gives a warning", () => {
  expect(onNode({})).toEqual(quietly(null, null));
  expect(onNode({ ".env": "A=1" }, { DOTENV_CONFIG_PATH: "gone" })).toEqual({
    ...quietly(null, null),
    stderr: expect.stringMatching(/DOTENV_CONFIG_PATH +names gone, which does not exist/),
  });
});

test.each([
  [{ DOTENV_CONFIG_OVERRIDE: "true" }, "file"],
  [{ DOTENV_OVERRIDE: "1" }, "file"],
  [{ DOTENV_CONFIG_OVERRIDE: "false" }, "own"],
  [{ DOTENV_OVERRIDE: "", DOTENV_CONFIG_OVERRIDE: "true" }, "own"],
])("under %o the value is %s", (variables, value) => {
  expect(onNode({ ".env": "A=file" }, { A: "own", ...variables })).toEqual(quietly(value, null));
});

test.each([
  [{ ".env": 'A=1\nB="open' }, {}, /quote.*\.env:2/],
  [{}, { DOTENV_CONFIG_OVERRIDE: "maybe" }, /DOTENV_CONFIG_OVERRIDE +expected/],
  [{ ".env": ENCRYPTED[".env"] }, {}, /A +could not be read: it is encrypted.*DOTENV_PRIVATE_KEY/],
])("a mistake stops the program before it runs: %#", (files, variables, message) => {
  expect(onNode(files, variables)).toEqual({ status: 1, values: "", stderr: expect.stringMatching(message) });
});

test("the ciphers are loaded only for a ciphertext", () => {
  const script = `require("envcodec/config");
    console.log(Object.keys(require.cache).some((path) => /dist.encryption/.test(path)));`;
  const loadsCiphers = (files) => run([process.execPath, "-e", script], app(files)).values;
  expect([loadsCiphers({ ".env": "A=1" }), loadsCiphers(ENCRYPTED)]).toEqual([false, true]);
});

test("a bundler keeps the import, and the bundle decrypts by itself", () => {
  const stdin = { contents: SCRIPTS["imports.mjs"], resolveDir: folder };
  const { text } = buildSync({ stdin, bundle: true, platform: "node", format: "esm", write: false }).outputFiles[0];
  expect(text).not.toMatch(/require\("envcodec/);
  expect(run([process.execPath, "bundle.mjs"], app({ ...ENCRYPTED, "bundle.mjs": text }))).toEqual(
    quietly("pa$word", "plain"),
  );
});

test("Deno needs permission only for the files and the names in them", () => {
  const flags = ["--allow-env=A,B", "--allow-read=.env,.env.local"];
  expect(run([COMMANDS.deno[0], "run", ...flags, "imports.mjs"], app({ ".env": "A=1" }))).toEqual(quietly("1", null));
});
