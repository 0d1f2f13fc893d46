// What only Next.js has, on its latest version. full-stack.ts has the rest.
import { rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { expect, test } from "vitest";
import { fail, freePort, serve, succeed } from "./processes.ts";
import { deployStandalone, expectCleanBuild, expectServed } from "./served.ts";
import { type App, TABLE } from "./table.ts";
import { AWKWARD, encrypted, expectNoSecret, fingerprint, PLANTED, PRIVATE_KEY, summary } from "./values.ts";
import { copyOf, source, write } from "./workspace.ts";

const NEXT = TABLE.find(({ name }) => name === "Next.js 16") as App;
const PATIENT = { timeout: 120_000 };
const TOKEN = `${PLANTED}-p#ss`;
const PASSWORD = `${PLANTED}-pa$word`;
const SECRETS = `API_TOKEN=${TOKEN}\nDB_PASSWORD='${PASSWORD}'\n`;
const SHOWN = { summary: `${summary(AWKWARD)} none`, digest: fingerprint(TOKEN, PASSWORD) };
const PAGES = [...NEXT.pages, "/built"];
const publicValues = (motto: string): string =>
  `NEXT_PUBLIC_API_URL=https://api.example\nNEXT_PUBLIC_MOTTO='${motto}'\nNEXT_PUBLIC_UNDECLARED=${PLANTED}\n`;

/** The configuration with further settings, for a build whose types another has checked. */
function configWith(settings: string): string {
  const call = source("next16/next.config.ts").replace("export default", "const inner =");
  return `${call}export default async (...args) => ({ ...(await inner(...args)), typescript: { ignoreBuildErrors: true }, ${settings} });`;
}

test.each([
  ["a missing server value", { ".env": publicValues("x") }, /API_TOKEN +is missing.*\n +DB_PASSWORD +is missing/],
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
  const output = await fail(await copyOf(NEXT.sources, { ".env": SECRETS + publicValues("x"), ...files }), NEXT.build);
  expect(output).toMatch(message);
  expectNoSecret(output, "Invalid configuration");
});

test("a client component that imports only the schema fails the build", async () => {
  const app = await copyOf(["next/env.config.ts", "next16/next.config.ts"], {
    ".env": SECRETS + publicValues("x"),
    "app/layout.tsx": "export default ({ children }) => <html><body>{children}</body></html>;",
    "app/page.tsx": '"use client"; import server from "../env.config"; export default () => Object.keys(server);',
  });
  const output = await fail(app, NEXT.build);
  expect(output).toContain("A client component imports server-only code from envcodec/next/server");
  expect(output).toContain("app/page.tsx");
});

test("Turbopack builds, from outside the app's folder, what `next start` then checks and serves", async () => {
  const app = await copyOf([...NEXT.sources, "next-edge/app"], {
    "next.config.ts": configWith(""),
    ".env": `API_TOKEN=${TOKEN}\nDB_PASSWORD=below\n`,
    ".env.production": publicValues("below"),
    ".env.local": `NEXT_PUBLIC_MOTTO='${AWKWARD}'`,
  });
  // Next.js also expands an exported value, if a file has the same name.
  const exported = { DB_PASSWORD: PASSWORD };
  await succeed(dirname(app), [...NEXT.build, basename(app)], exported);
  expectCleanBuild(NEXT, app);

  // The public values are in the build, so a server does not need them.
  for (const name of [".env.production", ".env.local"]) rmSync(join(app, name));
  const server = await serve(dirname(app), [...NEXT.start, basename(app)], exported);
  await expectServed({ ...NEXT, routes: [...NEXT.routes, "/api/edge"] }, server, PAGES, SHOWN);
  expect(await fail(app, NEXT.start, { PORT: await freePort(), POOL_SIZE: "0" })).toMatch(/POOL_SIZE +expected/);
});

test("webpack builds a standalone server, which decrypts", async () => {
  const app = await copyOf(NEXT.sources, {
    "next.config.ts": configWith('output: "standalone"'),
    ".env": `API_TOKEN=${encrypted(TOKEN)}\nDB_PASSWORD='${PASSWORD}'\n${publicValues(AWKWARD)}`,
    ".env.keys": `DOTENV_PRIVATE_KEY=${PRIVATE_KEY}`,
  });
  expect(await succeed(app, [...NEXT.build, "--webpack"])).not.toMatch(/with warnings/);
  expectCleanBuild(NEXT, app);
  const server = await serve(deployStandalone(app), ["server.js"], { DOTENV_PRIVATE_KEY: PRIVATE_KEY });
  await expectServed(NEXT, server, PAGES, SHOWN);
});

test("the dev server checks as it starts, follows a new file, and shows a mistake in place of stale values", async () => {
  const app = await copyOf(NEXT.sources, { ".env": SECRETS });
  expect(await fail(app, NEXT.dev, { PORT: await freePort() })).toMatch(/NEXT_PUBLIC_API_URL +is missing/);

  write(app, { ".env.development": publicValues("pa$word") });
  const { url } = await serve(app, NEXT.dev);
  const html = async () => (await fetch(url)).text();
  expect(await html()).toContain(summary("pa$word"));

  write(app, { ".env.local": "NEXT_PUBLIC_QUOTA=many" });
  await expect.poll(html, PATIENT).toMatch(/NEXT_PUBLIC_QUOTA +expected/);
  expectNoSecret(await html(), "Invalid configuration");
});

test("the command reads the app's env.config.ts, and the files in Next.js's order", async () => {
  const files = { ".env": SECRETS, ".env.production": "POOL_SIZE=1", ".env.local": "POOL_SIZE=2" };
  const output = await succeed(await copyOf(NEXT.sources, files), ["envcodec", "explain", "--mode", "production"]);
  expect(output).toMatch(/POOL_SIZE +2 +\.env\.local:1/);
});

test("under next/jest, tests have the values of .env.test", async () => {
  const app = await copyOf(NEXT.sources, {
    ".env.test": SECRETS + publicValues("pa$word"),
    ".env.local": "NEXT_PUBLIC_MOTTO=skipped",
    "jest.config.js": 'module.exports = require("next/jest")({ dir: "." })({ testEnvironment: "jsdom" });',
    "values.spec.ts": `import { clientEnv } from "envcodec/next/client"; import { config } from "./config";
      test("both", () => expect([clientEnv().motto, config.apiToken.reveal()]).toEqual(["pa$word", "${TOKEN}"]));`,
  });
  expect(await succeed(app, ["jest", "--runInBand"])).toMatch(/Tests: +1 passed, 1 total/);
});
