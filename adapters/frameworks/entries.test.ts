// What needs no framework to test. conformance/apps has the rest.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { afterAll, expect, test } from "vitest";
import { installPacked } from "../../scripts/install.ts";
import { startWorker } from "../../scripts/worker.ts";
import { encryption } from "../encryption/encryption.ts";

const folder = installPacked([]);
afterAll(() => rmSync(folder, { recursive: true }));

const IMPORTS = `import * as env from "envcodec"; import { withEnv } from "envcodec/next";
  import { serverEnv } from "envcodec/next/server"; import { clientEnv } from "envcodec/next/client";
  import { publicEnv } from "envcodec/browser"; import byDefault, { envcodec } from "envcodec/vite";
  import * as onVite from "envcodec/server";
  const vite = (plugin, settings) => {
    plugin.configResolved({ command: "build", mode: "production", root: ".", envDir: ".", ...settings });
    plugin.buildStart();
  };
  const [BUILD, START] = ["phase-production-build", "phase-production-server"];`;

/** What the body of an asynchronous function gives or throws, in a folder with some files. */
function outcome(body, files = {}, variables = {}) {
  const cwd = mkdtempSync(join(folder, "app-"));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), text);
  }
  const script = `${IMPORTS} console.log(JSON.stringify(await (async () => { ${body} })().catch((error) => error.message)));`;
  const options = { cwd, env: variables, encoding: "utf8" };
  const { stdout, stderr } = spawnSync(process.execPath, ["--input-type=module", "--eval", script], options);
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}

test.each(["next/client", "browser", "next/script"])("envcodec/%s is one file, under 1 KB gzipped", (entry) => {
  const { outputFiles, metafile } = buildSync({
    stdin: { contents: `export * from "envcodec/${entry}";`, resolveDir: folder },
    external: ["react", "next"],
    bundle: true,
    minify: true,
    format: "esm",
    metafile: true,
    write: false,
  });
  expect(Object.keys(metafile.inputs).filter((path) => path.includes("envcodec/dist"))).toHaveLength(1);
  expect(gzipSync(outputFiles[0].contents).length).toBeLessThan(1000);
});

test("withEnv takes every form of configuration, and keeps what is in it", () => {
  const body = `const own = { basePath: "/a", env: { OWN: "1" }, transpilePackages: ["ui"] };
    const forms = [own, Promise.resolve(own), () => own, async (phase, context) => phase === BUILD && context.defaultConfig];
    const wrap = withEnv({ client: { a: env.int({ default: 1 }) } });
    return Promise.all(forms.map((form) => wrap(form)(BUILD, { defaultConfig: own })));`;
  const env = { OWN: "1", ENVCODEC_PUBLIC: '{"a":1}' };
  expect(outcome(body)).toEqual(Array(4).fill({ basePath: "/a", env, transpilePackages: ["ui", "envcodec"] }));
});

test("deferMissing lets only a build through, and only for what is missing", () => {
  const at = (phase, text) =>
    outcome(`await withEnv({ server: { a: env.int() }, deferMissing: true })()(${phase}); return "fine";`, {
      ".env": text,
    });
  expect(at("BUILD", "")).toBe("fine");
  expect(at("BUILD", "A=x")).toMatch(/A +expected an integer/);
  expect(at("START", "")).toMatch(/A +is missing/);
  expect(at('"phase-development-server"', "")).toMatch(/A +is missing/);
});

test("a deferred value that a build does use is reported then", () => {
  const body = `const server = { a: env.int(), b: env.int() }; withEnv({ server, deferMissing: true });
    const config = serverEnv(server); return config.b === 2 && config.a;`;
  expect(outcome(body, {}, { B: "2", NEXT_PHASE: "phase-production-build" })).toMatch(/1 problem.*\n +A +is missing/);
});

test.each([
  ["withEnv({ reactStrictMode: true })", /needs a schema/],
  ['withEnv({ client: {}, publicAt: "runtime" })', /publicAt must be "build" or "start"/],
  ['envcodec({}, { publicAt: "runtime" })', /publicAt must be/],
  ["withEnv({ server: { nextPublicKey: env.secret() } })()(BUILD)", /NEXT_PUBLIC_KEY +is a secret, but Next.js/],
  ['withEnv({ client: { a: env.secret() }, publicAt: "start" })()(BUILD)', /A +is secret or sensitive/],
  ["withEnv({ client: { a: env.int() }, deferMissing: true })()(BUILD)", /A +is missing/],
  ["clientEnv().a", /no public values here/],
  ["({ ...clientEnv() })", /no public values here/],
  ["onVite.publicEnvScript()", /Call registerEnv/],
  ['vite(envcodec({}, { publicAt: "start" })) ?? onVite.publicEnvScript()', /rendered during the build/],
  ["vite(envcodec({}, { server: { a: env.int() } }))", /A +is missing/],
  ["vite(envcodec({ a: env.int() }, { deferMissing: true }))", /A +is missing/],
  ["publicEnv()", /put publicScript\(schema\) in its head/],
])("%s says what is wrong", (call, message) => {
  expect(outcome(`return ${call};`)).toMatch(message);
});

test("a fault in a file that both schemas read is reported once", () => {
  expect(outcome("return withEnv({ server: {}, client: {} })()(BUILD);", { ".env": 'A="open' })).toMatch(
    /\(1 problem\)/,
  );
});

test('under publicAt: "start", next start gives clientEnv the values by itself', () => {
  const body = `await withEnv({ client: { a: env.int() }, publicAt: "start" })()(START); return clientEnv();`;
  expect(outcome(body, {}, { A: "1" })).toEqual({ a: 1 });
});

test("under next/jest, clientEnv has the values of the test files, and only a test that uses a bad one fails", () => {
  const load = `await withEnv({ client: { a: env.int() }, server: { b: env.int() }, dotenv: { dir: "in" } })()("phase-test");`;
  const files = { "in/.env.test": "A=1", "in/.env.local": "A=2" };
  expect(outcome(`${load} return clientEnv();`, files, { NODE_ENV: "test" })).toEqual({ a: 1 });
  expect(outcome(`${load} return "fine";`)).toBe("fine");
  expect(outcome(`${load} return clientEnv();`)).toMatch(/A +is missing/);
});

test("serverEnv follows Next.js's modes, in files and in defaults, and can stack a monorepo's files", () => {
  const body = `const shape = { a: env.string(), b: env.string({ defaultByMode: { development: "dev", production: "live" } }) };
    return serverEnv({ ...shape, c: env.string() }, { dotenv: { dir: ["root", "."] } });`;
  const files = { "root/.env": "A=root\nC=root", ".env.development": "A=dev", ".env.production": "A=live" };
  expect(outcome(body, files, { NODE_ENV: "development" })).toEqual({ a: "dev", b: "dev", c: "root" });
  expect(outcome(body, files, { NODE_ENV: "staging" })).toEqual({ a: "live", b: "live", c: "root" });
});

test("the Vite plugin reads no .env file under envDir: false, and gives Vite's mode to the defaults", () => {
  const body = `const plugin = byDefault({ a: env.string({ defaultByMode: { staging: "default" } }) });
    plugin.configResolved({ command: "serve", mode: "staging", envDir: false });
    return plugin.load(plugin.resolveId("virtual:envcodec"));`;
  expect(outcome(body, { ".env": "A=file" })).toBe('export default { "a": "default" };\n');
});

test("publicScript works in a Worker", async () => {
  const source = `import { int } from "envcodec"; import { publicScript } from "envcodec/html";
    export default { fetch: (_, sources) => new Response(publicScript({ a: int() }, { environment: false, sources })) };`;
  writeFileSync(join(folder, "worker.js"), source);
  const worker = await startWorker(join(folder, "worker.js"), { bindings: { A: "1" } });
  try {
    const response = await worker.dispatchFetch("http://localhost/");
    expect(await response.text()).toBe('<script type="application/json" id="envcodec">{"a":1}</script>');
  } finally {
    await worker.dispose();
  }
});

test.each([
  ["next.config.mjs", 'import { int } from "envcodec"; import { withEnv } from "envcodec/next"; export default'],
  ["next.config.cjs", 'const { int } = require("envcodec"), { withEnv } = require("envcodec/next"); module.exports ='],
])("the files beside %s are read, wherever it is run from", (name, start) => {
  const files = {
    [`a (b)/${name}`]: `${start} withEnv({ client: { a: int() } })();`,
    "a (b)/.env": "A=1",
    ".env": "A=2",
  };
  const body = `return (await (await import("./a (b)/${name}")).default(BUILD)).env.ENVCODEC_PUBLIC;`;
  expect(outcome(body, files)).toBe('{"a":1}');
});

test("withEnv names a Next.js that is too old", () => {
  const files = { "node_modules/next/package.json": '{ "version": "13.5.11" }' };
  expect(outcome("withEnv({ server: {} });", files)).toMatch(/needs Next.js 14 or later, but this app has 13.5.11/);
});

test("the edge runtime is given whole and decrypted texts, unless the build has nothing for it", () => {
  const key = encryption.generatePrivateKey();
  const files = {
    ".env": `A=p#ss\nB=${encryption.encrypt("opened", encryption.publicKeyOf(key))}\nD=x#y`,
    ".env.keys": `DOTENV_PRIVATE_KEY=${key}`,
  };
  const body = `const server = { a: env.string(), b: env.string(), c: env.string({ default: ({ lookup }) => lookup("D") }) };
    await withEnv({ server })()(START);
    return (await import("../node_modules/envcodec/dist/next-edge.js")).serverEnv(server);`;
  expect(outcome(body, files)).toEqual({ a: "p#ss", b: "opened", c: "x#y" });
  const manifest = { ".next/server/middleware-manifest.json": '{ "middleware": {}, "functions": {} }' };
  expect(outcome(body, { ...files, ...manifest })).toMatch(/A +is missing/);
});

test("on the edge runtime, envcodec/next/server has no file access and no ciphers, and takes at most 16 KB", () => {
  const contents = `import * as env from "envcodec"; import { serverEnv } from "envcodec/next/server";
    export default serverEnv(env.schema({ a: env.secret(), b: env.int({ default: 1 }), c: env.url() }));`;
  const [{ text }] = buildSync({
    stdin: { contents, resolveDir: folder },
    conditions: ["react-server", "edge-light", "browser", "module"],
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  }).outputFiles;
  expect(text.match(/node:|secp256k1|process\.(?!env)/g)).toBeNull();
  expect(gzipSync(text).length).toBeLessThanOrEqual(16_000);
});

test("envcodec/server reads a Worker's bindings", async () => {
  const source = `import { int } from "envcodec"; import { serverEnv } from "envcodec/server";
    export default { fetch: (_, sources) => Response.json(serverEnv({ a: int() }, { environment: false, sources })) };`;
  writeFileSync(join(folder, "server-worker.js"), source);
  const worker = await startWorker(join(folder, "server-worker.js"), { bindings: { A: "1" } });
  try {
    expect(await (await worker.dispatchFetch("http://localhost/")).json()).toEqual({ a: 1 });
  } finally {
    await worker.dispose();
  }
});
