import { cpSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join, relative } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { visit } from "./browser.ts";
import { fail, freePort, type Server, serve, succeed } from "./processes.ts";
import { AWKWARD, encrypted, expectNoSecret, fingerprint, PLANTED, PRIVATE_KEY, summary } from "./values.ts";
import { APPS, copyOf, textsUnder, workspace, write } from "./workspace.ts";

const START = ["next", "start", "--hostname", "127.0.0.1"];
const DEV = ["next", "dev", "--hostname", "127.0.0.1"];
const PATIENT = { timeout: 60_000 };
const TOKEN = `${PLANTED}-p#ss`;
const PASSWORD = `${PLANTED}-pa$word`;
const SECRETS = `API_TOKEN=${TOKEN}\nDB_PASSWORD='${PASSWORD}'\n`;
const publicValues = (motto: string): string =>
  `NEXT_PUBLIC_API_URL=https://api.example\nNEXT_PUBLIC_MOTTO='${motto}'\nNEXT_PUBLIC_UNDECLARED=${PLANTED}\n`;
const source = (path: string): string => readFileSync(join(APPS, path), "utf8");

/** The configuration with further settings, for a build whose types another has checked. */
function configWith(app: string, settings: string): string {
  const call = source(`${app}/next.config.ts`).replace("export default", "const inner =");
  return `${call}export default async (...args) => ({ ...(await inner(...args)), typescript: { ignoreBuildErrors: true }, ${settings} });`;
}

/** Reads pages in the browser, a route handler and the proxy, and looks for a secret in all that they send. */
async function expectServed({ url }: Server, paths: readonly string[], shown: string, digest: string): Promise<void> {
  for (const path of paths) {
    const { page, errors, received } = await visit(url + path);
    expect(await page.textContent("#browser"), path).toBe(shown);
    expect(await page.textContent("#rendered"), path).toBe(shown);
    if (path !== "/gone") expect(await page.textContent("#server"), path).toBe(digest);
    expect(await page.evaluate("window.injected"), path).toBeUndefined();
    expect(errors, path).toEqual([]);
    expectNoSecret(await received(), ".example");
  }
  const response = await fetch(`${url}/api/status`);
  expect(response.headers.get("x-fingerprint")).toBe(digest);
  expect(await response.json()).toEqual({
    config: { apiToken: "[redacted]", dbPassword: "[redacted]", poolSize: 10 },
    fingerprint: digest,
  });
}

/** Looks through all that a build may send: its scripts, and the pages that it rendered. */
function expectCleanBuild(app: string): void {
  const scripts = textsUnder(join(app, ".next/static"));
  expectNoSecret([...scripts, ...textsUnder(join(app, ".next/server"), /\.(html|rsc|body|meta)$/)], "getUTCFullYear");
  expect(scripts.some((text) => /Invalid configuration|envcodec\.Secret/.test(text))).toBe(false);
}

/** Copies a standalone build to where no other package can be found, and gives the folder of its server. */
function deploy(app: string): string {
  const image = mkdtempSync(join(tmpdir(), "envcodec-image-"));
  onTestFinished(() => rmSync(image, { recursive: true }));
  cpSync(join(app, ".next/standalone"), image, { recursive: true, verbatimSymlinks: true });
  const folder = join(image, relative(workspace, app));
  cpSync(join(app, ".next/static"), join(folder, ".next/static"), { recursive: true });
  return folder;
}

test.each([
  ["a missing server value", { ".env": publicValues("x") }, /API_TOKEN +is missing.*\n +DB_PASSWORD +is missing/],
  [
    "a bad value on each side",
    { ".env.local": "POOL_SIZE=0\nNEXT_PUBLIC_API_URL=nowhere" },
    /POOL_SIZE +expected.*\(\.env\.local:1\)\n +NEXT_PUBLIC_API_URL +expected.*\(\.env\.local:2\)/,
  ],
  [
    "a secret field in the public schema",
    { "env.config.ts": source("next/env.config.ts").replace("motto: env.string()", "motto: env.secret()") },
    /NEXT_PUBLIC_MOTTO +is secret or sensitive/,
  ],
  [
    "a public value made from an encrypted secret",
    {
      ".env.local": `API_TOKEN=${encrypted(TOKEN)}\nNEXT_PUBLIC_MOTTO="Bearer \${API_TOKEN}"`,
      ".env.keys": `DOTENV_PRIVATE_KEY_LOCAL=${PRIVATE_KEY}`,
    },
    /NEXT_PUBLIC_MOTTO +would send a secret of the server's schema/,
  ],
])("%s fails the build", async (_, files, message) => {
  const output = await fail(copyOf(["next"], { ".env": SECRETS + publicValues("x"), ...files }), ["next", "build"]);
  expect(output).toMatch(message);
  expectNoSecret(output, "Invalid configuration");
});

test.each([
  ["--turbopack", 'import server from "../env.config"; export default () => Object.keys(server);'],
  ["--webpack", 'import { config } from "../config"; export default () => config.apiToken.reveal();'],
])("a client component that imports from the server fails the build under %s", async (bundler, page) => {
  const app = copyOf([], {
    ".env": SECRETS + publicValues("x"),
    ...Object.fromEntries(
      ["env.config.ts", "config.ts", "next.config.ts"].map((name) => [name, source(`next/${name}`)]),
    ),
    "app/layout.tsx": "export default ({ children }) => <html><body>{children}</body></html>;",
    "app/page.tsx": `"use client"; ${page}`,
  });
  const output = await fail(app, ["next", "build", bundler]);
  expect(output).toContain("A client component imports server-only code from envcodec/next/server");
  expect(output).toContain("app/page.tsx");
});

test("Turbopack builds, from outside the app's folder, what `next start` then checks and serves", async () => {
  const app = copyOf(["next"], {
    ".env": `API_TOKEN=${TOKEN}\nDB_PASSWORD=below\n`,
    ".env.production": publicValues("below"),
    ".env.local": `NEXT_PUBLIC_MOTTO='${AWKWARD}'`,
  });
  // Next.js also expands an exported value, if a file has the same name.
  const exported = { DB_PASSWORD: PASSWORD };
  await succeed(dirname(app), ["next", "build", basename(app)], exported);
  expectCleanBuild(app);

  // The public values are in the build, so a server does not need them.
  for (const name of [".env.production", ".env.local"]) rmSync(join(app, name));
  const server = await serve(dirname(app), [...START, basename(app)], exported);
  await expectServed(server, ["/", "/live", "/classic"], summary(AWKWARD), fingerprint(TOKEN, PASSWORD));
  expect(await fail(app, START, { PORT: await freePort(), POOL_SIZE: "0" })).toMatch(/POOL_SIZE +expected/);
});

test("webpack builds a standalone server, which decrypts", async () => {
  const app = copyOf(["next"], {
    "next.config.ts": configWith("next", 'output: "standalone"'),
    ".env": `API_TOKEN=${encrypted(TOKEN)}\nDB_PASSWORD='${PASSWORD}'\n${publicValues(AWKWARD)}`,
    ".env.keys": `DOTENV_PRIVATE_KEY=${PRIVATE_KEY}`,
  });
  expect(await succeed(app, ["next", "build", "--webpack"])).not.toMatch(/with warnings/);
  expectCleanBuild(app);
  const server = await serve(deploy(app), ["server.js"], { DOTENV_PRIVATE_KEY: PRIVATE_KEY });
  await expectServed(server, ["/", "/live", "/classic"], summary(AWKWARD), fingerprint(TOKEN, PASSWORD));
});

test("one image, built with no values and no key, serves two stages under a content security policy", async () => {
  const app = copyOf(["next", "next-image"], { ".env.production": `API_TOKEN=${encrypted(TOKEN)}\n` });
  rmSync(join(app, "pages"), { recursive: true });
  expect(await succeed(app, ["next", "build"])).not.toMatch(/warning/i);
  expectCleanBuild(app);

  const image = deploy(app);
  const stage = (host: string, motto: string) => ({
    DOTENV_PRIVATE_KEY_PRODUCTION: PRIVATE_KEY,
    DB_PASSWORD: PASSWORD,
    NEXT_PUBLIC_API_URL: `https://${host}`,
    NEXT_PUBLIC_MOTTO: motto,
  });
  const digest = fingerprint(TOKEN, PASSWORD);
  const staging = await serve(image, ["server.js"], stage("staging.example", AWKWARD));
  await expectServed(staging, ["/", "/gone"], summary(AWKWARD, "staging.example"), digest);
  const production = await serve(image, ["server.js"], stage("live.example", "live"));
  await expectServed(production, ["/"], summary("live", "live.example"), digest);
  const response = await fetch(production.url);
  expect(response.headers.get("content-security-policy")).toContain("strict-dynamic");
  expect((await response.text()).match(/id="envcodec"/g)).toHaveLength(1);

  const output = await fail(image, ["server.js"], { PORT: await freePort(), HOSTNAME: "127.0.0.1" });
  expect(output).toMatch(/API_TOKEN +.*is encrypted.*\n +DB_PASSWORD +is missing.*\n +NEXT_PUBLIC_API_URL +is missing/);
});

test("the dev server checks as it starts, follows .env, and shows a mistake in place of stale values", async () => {
  const app = copyOf(["next"], { ".env": SECRETS });
  expect(await fail(app, DEV, { PORT: await freePort() })).toMatch(/NEXT_PUBLIC_API_URL +is missing/);

  write(app, { ".env.development": publicValues("pa$word") });
  const server = await serve(app, DEV);
  await expectServed(server, ["/"], summary("pa$word"), fingerprint(TOKEN, PASSWORD));

  const html = async () => (await fetch(server.url)).text();
  write(app, { ".env.local": `NEXT_PUBLIC_MOTTO=p#ss\nAPI_TOKEN='${PLANTED}$2nd'` });
  await expect.poll(html, PATIENT).toContain(summary("p#ss"));
  await expectServed(server, ["/"], summary("p#ss"), fingerprint(`${PLANTED}$2nd`, PASSWORD));

  write(app, { ".env.local": "NEXT_PUBLIC_QUOTA=many" });
  await expect.poll(html, PATIENT).toMatch(/NEXT_PUBLIC_QUOTA +expected/);
  expectNoSecret(await html(), "Invalid configuration");
});

test("the command reads the app's env.config.ts, and the files in Next.js's order", async () => {
  const app = copyOf(["next"], { ".env": SECRETS, ".env.production": "POOL_SIZE=1", ".env.local": "POOL_SIZE=2" });
  const output = await succeed(app, ["envcodec", "explain", "--mode", "production"]);
  expect(output).toMatch(/POOL_SIZE +2 +\.env\.local:1/);
});

test("under next/jest, tests have the values of .env.test", async () => {
  const app = copyOf(["next"], {
    ".env.test": SECRETS + publicValues("pa$word"),
    ".env.local": "NEXT_PUBLIC_MOTTO=skipped",
    "jest.config.js": 'module.exports = require("next/jest")({ dir: "." })({ testEnvironment: "jsdom" });',
    "values.spec.ts": `import { clientEnv } from "envcodec/next/client"; import { config } from "./config";
      test("both", () => expect([clientEnv().motto, config.apiToken.reveal()]).toEqual(["pa$word", "${TOKEN}"]));`,
  });
  expect(await succeed(app, ["jest", "--runInBand"])).toMatch(/Tests: +1 passed, 1 total/);
});
