import { execFileSync, spawnSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { afterAll, expect, test } from "vitest";
import { describeCommand, describeExports } from "./api.ts";
import { runModule } from "./bench/report.ts";
import { bundleSize } from "./bench/size.ts";
import { installPacked, pack } from "./install.ts";
import { COMMANDS, QUIET } from "./runtimes.ts";
import { typeErrors } from "./typecheck.ts";

// None of the package's dependencies is installed here.
const folder = installPacked([]);
afterAll(() => rmSync(folder, { recursive: true }));

test("the public API is as recorded", async () => {
  const exports = describeExports();
  expect(exports).not.toMatch(/\bany\b/);
  await expect(exports).toMatchFileSnapshot("api/exports.txt");
  await expect(describeCommand()).toMatchFileSnapshot("api/command.txt");
});

test("the tarball holds just the files that the other tests install", () => {
  const listed = execFileSync("tar", ["-tzf", pack(folder)], { encoding: "utf8" })
    .trim()
    .split("\n");
  const installed = readdirSync(join(folder, "node_modules/envcodec"), { recursive: true }).filter(
    (file) => file !== "dist",
  );
  expect(listed.sort()).toEqual(installed.map((file) => `package/${file}`).sort());
});

test("the core and the adapters load no dependency, unlike the formats", () => {
  const source = `import { createRequire } from "node:module";
    const loads = async (name) => { try { await import(name); createRequire(import.meta.url)(name); return true; } catch { return false; } };
    console.log(JSON.stringify(await Promise.all(["", "/node", "/deno", "/bun", "/cloudflare", "/toml"].map((entry) => loads("envcodec" + entry)))));`;
  expect(runModule(folder, source)).toEqual([true, true, true, true, true, false]);
  // The YAML parser is bundled, so it is recognised by one of its error codes.
  const holders = readdirSync("dist").filter((file) => readFileSync(`dist/${file}`, "utf8").includes("ALIAS_PROPS"));
  expect(holders).toEqual(["yaml.cjs", "yaml.js"]);
  // So is the curve, by the start of its generator.
  const curves = readdirSync("dist").filter((file) => readFileSync(`dist/${file}`, "utf8").includes("0x79be667e"));
  expect(curves).toEqual(["encryption.cjs", "encryption.js"]);
  for (const file of ["cloudflare.js", "core.js"])
    expect(readFileSync(`dist/${file}`, "utf8").match(/"node:|\bprocess\./g)).toBeNull();
});

test("schemas, errors and secrets pass between the ESM and CommonJS builds", () => {
  const source = `import { createRequire } from "node:module"; import * as esm from "envcodec";
    const cjs = createRequire(import.meta.url)("envcodec/node");
    const schema = esm.schema({ a: cjs.secret(esm.list({ n: cjs.int() })) });
    const value = cjs.load(schema, { sources: { A_0_N: "1" } });
    console.log(JSON.stringify([cjs.marshal(schema, value), value.a instanceof esm.Secret, cjs.safeLoad(schema).error instanceof esm.ConfigError]));`;
  expect(runModule(folder, source)).toEqual([{ A_0_N: "1" }, true, true]);

  writeFileSync(
    join(folder, "schema.cts"),
    'import { int, secret } from "envcodec"; export const shape = { a: secret(int()) };',
  );
  writeFileSync(
    join(folder, "main.mts"),
    'import { load, type Secret } from "envcodec/node"; import { shape } from "./schema.cjs"; load(shape).a satisfies Secret<number>;',
  );
  expect(typeErrors([join(folder, "main.mts")], { skipLibCheck: false, declaration: true })).toEqual([]);
});

test("the sources that deno.json exports run and type-check on Deno", () => {
  const script = 'import { int, load } from "./adapters/entries/deno.ts"; console.log(String(load({ a: int() }).a));';
  expect(
    execFileSync(COMMANDS.deno[0], ["eval", "--check", "--ext=ts", script], {
      env: { ...QUIET, A: "1" },
      encoding: "utf8",
      stdio: "pipe",
    }),
  ).toBe("1\n");
});

test("the types take undefined for an option under exactOptionalPropertyTypes", () => {
  const source = `import { int, load } from "envcodec/node";
    const { MODE: mode, NOTE: description } = process.env;
    load({ a: int({ description }) }, { dotenv: { mode }, prefix: mode, files: mode, args: undefined }).a satisfies number;`;
  writeFileSync(join(folder, "exact.mts"), source);
  expect(typeErrors([join(folder, "exact.mts")], { exactOptionalPropertyTypes: true })).toEqual([]);
});

test("deno publish passes, and would ship the sources alone", () => {
  const flags = ["publish", "--dry-run", "--allow-dirty"];
  const { status, stderr } = spawnSync(COMMANDS.deno[0], flags, { env: QUIET, encoding: "utf8" });
  expect(status, stderr).toBe(0);
  const files = stderr.match(/(?<= {3}file:\/\/)\S+/g).map((path) => relative(".", fileURLToPath(`file://${path}`)));
  const others = files.filter((file) => !/^(core|adapters)\b/.test(file) || /test/.test(file));
  expect(others.sort()).toEqual(["LICENSE", "README.md", "deno.json", "package.json"]);
});

test("importing the core does nothing", () => {
  const contents = readFileSync("dist/core.js", "utf8").replace(/export\s*\{[^}]*\};?\s*$/, "");
  expect(
    buildSync({ stdin: { contents }, bundle: true, minify: true, format: "esm", write: false }).outputFiles[0].text,
  ).toBe("");
});

test("the package holds one copy of the core for each module format", () => {
  const holders = readdirSync("dist").filter((file) =>
    readFileSync(`dist/${file}`, "utf8").includes("envcodec.failed"),
  );
  expect(holders).toEqual(["core.cjs", "core.js"]);
});

test("a bundle holds one core, and only the adapter's functions that it uses", () => {
  const contents = 'import { int } from "envcodec"; import { load } from "envcodec/node"; load({ a: int() });';
  const stdin = { contents, resolveDir: folder };
  const { text } = buildSync({ stdin, bundle: true, platform: "node", format: "esm", write: false }).outputFiles[0];
  expect(text.match(/envcodec\.failed/g)).toHaveLength(1);
  for (const words of ["Show this help", "could not be written", "is still being looked up"])
    expect(text).not.toContain(words);
});

test("a stack trace names the library's functions", () => {
  const source = `import { int, unmarshal } from "envcodec";
    try { unmarshal({ a: int() }, {}); } catch (error) { console.log(JSON.stringify(error.stack)); }`;
  expect(runModule(folder, source)).toMatch(/at safeUnmarshal .*\n\s+at unmarshal /);
});

test("a small schema's bundle does not grow", () => {
  expect(bundleSize("envcodec", folder)).toBeLessThanOrEqual(14_000);
});

test("nothing built evaluates code", () => {
  for (const file of readdirSync("dist").filter((each) => /\.c?js$/.test(each)))
    expect(readFileSync(`dist/${file}`, "utf8")).not.toMatch(/\beval\(|\bFunction\(/);
});
