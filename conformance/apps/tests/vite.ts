import { join } from "node:path";
import { expect, test } from "vitest";
import { visit } from "./browser.ts";
import { fail, serve, succeed } from "./processes.ts";
import { AWKWARD, encrypted, expectNoSecret, PLANTED, PRIVATE_KEY, summary } from "./values.ts";
import { copyOf, textsUnder, write } from "./workspace.ts";

const LISTEN = ["--host", "127.0.0.1", "--port", "$PORT"];
const PATIENT = { timeout: 60_000 };
const dotenv = (motto: string): string =>
  `VITE_API_URL=https://api.example\nVITE_MOTTO=${motto}\nVITE_UNDECLARED=${PLANTED}\nDB_PASSWORD=${PLANTED}\n`;
const configWith = (options: string): string =>
  `import { envcodec } from "envcodec/vite"; import schema from "./env.config.ts";
   export default { plugins: [envcodec(schema, ${options})] };`;

test("a build ships the declared values as literals, and nothing else", async () => {
  const app = await copyOf(["vite"], { ".env": dotenv("below"), ".env.production": `VITE_MOTTO='${AWKWARD}'` });
  await succeed(app, ["vite", "build"]);
  const scripts = textsUnder(join(app, "dist"), /\.js$/).join("");
  expect(scripts).not.toMatch(/envcodec|VITE_/);
  expect(scripts.length).toBeLessThan(1500);
  expectNoSecret(textsUnder(join(app, "dist")), "api.example");

  // A preview needs none of the values.
  write(app, { ".env": "" });
  const { url } = await serve(app, ["vite", "preview", ...LISTEN]);
  const { page, errors, received } = await visit(url);
  expect(await page.textContent("#browser")).toBe(summary(AWKWARD));
  expect(errors).toEqual([]);
  expectNoSecret(await received(), "api.example");
});

test("the virtual module and the plugin are typed", async () => {
  const app = await copyOf(["vite", "vite-image"], {
    "src/wrong.ts": 'import config from "virtual:envcodec";\nconfig.apiUrl satisfies string;\nconfig.undeclared;',
  });
  const complaints = (await fail(app, ["tsc"])).match(/^\S+: error.*/gm);
  expect(complaints).toEqual([
    expect.stringMatching(/^src.wrong.ts\(2.*Type 'URL'/),
    expect.stringMatching(/^src.wrong.ts\(3.*'undeclared' does not exist/),
  ]);
});

test("a web worker and a server's build get the value too, from the mode and envDir that Vite was given", async () => {
  const app = await copyOf(["vite"], {
    "vite.config.ts": configWith("{}").replace("plugins:", 'envDir: "settings", plugins:'),
    "settings/.env.staging": dotenv("p#ss"),
    "src/main.ts": 'new Worker(new URL("./show.ts", import.meta.url));',
    "src/show.ts": 'import config from "virtual:envcodec"; console.log(config.motto);',
  });
  await succeed(app, ["vite", "build", "--mode", "staging"]);
  expect(textsUnder(join(app, "dist"), /^show/).join()).toContain("p#ss");
  await succeed(app, ["vite", "build", "--mode", "staging", "--ssr", "src/show.ts"]);
  expect(await succeed(app, ["dist/show.js"])).toBe("p#ss\n");
});

test.each([
  ["a missing value", { ".env": "VITE_MOTTO=x" }, /VITE_API_URL +is missing/],
  ["a bad value", { ".env.local": "VITE_QUOTA=many" }, /VITE_QUOTA +expected .* got "many".*\.env\.local:1/],
  ["a broken file", { ".env.local": 'VITE_MOTTO="open' }, /quote.*\.env\.local:1/],
  ["a reference to a password", { ".env.local": "VITE_MOTTO=${DB_PASSWORD}" }, /VITE_MOTTO +is made from a variable/],
  [
    "a secret field",
    { "env.config.ts": 'import { secret } from "envcodec"; export default { dbPassword: secret() };' },
    /DB_PASSWORD +is secret or sensitive/,
  ],
])("%s fails the build", async (_, files, message) => {
  const output = await fail(await copyOf(["vite"], { ".env": dotenv("x"), ...files }), ["vite", "build"]);
  expect(output).toMatch(message);
  expectNoSecret(output, "Invalid configuration");
});

test("an encrypted public value is decrypted, and the build says that it is published", async () => {
  const app = await copyOf(["vite"], {
    ".env": `${dotenv(encrypted("opened"))}API_TOKEN=${encrypted(PLANTED)}`,
    ".env.keys": `DOTENV_PRIVATE_KEY=${PRIVATE_KEY}`,
  });
  expect(await succeed(app, ["vite", "build"])).toMatch(/VITE_MOTTO +is sent to the browser.*encrypted/);
  expectNoSecret(textsUnder(join(app, "dist")), "opened");
});

test("the dev server does not start on a bad value", async () => {
  const app = await copyOf(["vite"], { ".env": "VITE_MOTTO=x" });
  await expect(serve(app, ["vite", ...LISTEN])).rejects.toThrow(/VITE_API_URL +is missing/);
});

test("the dev server follows .env and other files, and shows a mistake in place of stale values", async () => {
  const app = await copyOf(["vite"], {
    "vite.config.ts": configWith('{ files: { path: "../public.json", optional: true } }'),
    ".env": dotenv("first"),
  });
  const { url } = await serve(app, ["vite", ...LISTEN]);
  const { page, received } = await visit(url);
  const shown = () => page.textContent("#browser");
  expect(await shown()).toBe(summary("first"));

  write(app, { ".env": dotenv("p#ss") });
  await expect.poll(shown, PATIENT).toBe(summary("p#ss"));

  expect(await succeed(app, ["envcodec", "explain"])).toMatch(/VITE_MOTTO +p#ss +\.env:2/);

  write(app, { ".env": `${dotenv("p#ss")}VITE_QUOTA=many` });
  expect(await page.textContent("vite-error-overlay .message-body")).toMatch(/VITE_QUOTA +expected/);

  write(app, { ".env": dotenv("mended") });
  await expect.poll(shown, PATIENT).toBe(summary("mended"));

  write(app, { "../public.json": '{ "launch": "2031-01-01" }' });
  await expect.poll(shown, PATIENT).toContain(" 2031 ");
  expectNoSecret(await received(), "mended");
});

test("one build serves two stages through a plain server, under a content security policy", async () => {
  const app = await copyOf(["vite", "vite-image"]);
  await succeed(app, ["vite", "build"]);
  write(app, { ".env": dotenv("from the file") });
  const stages: [Record<string, string>, string][] = [
    [{}, summary("from the file")],
    [{ VITE_API_URL: "https://staging.example", VITE_MOTTO: AWKWARD }, summary(AWKWARD, "staging.example")],
  ];
  for (const [variables, expected] of stages) {
    const { url } = await serve(app, ["jiti", "server.ts"], variables);
    const { page, errors, received } = await visit(url);
    expect(await page.textContent("#browser")).toBe(expected);
    expect(await page.evaluate("document.scripts.length")).toBe(2);
    expect(errors).toEqual([]);
    expectNoSecret(await received(), "default-src 'self'");
  }
  await expect(serve(app, ["jiti", "server.ts"], { VITE_QUOTA: "many" })).rejects.toThrow(/VITE_QUOTA +expected/);
});

test("the dev server and a web worker's build refuse the server's code, and show the chain", async () => {
  const app = await copyOf(["vite"], {
    ".env": dotenv("x"),
    "config.ts": `import { string } from "envcodec"; import { serverEnv } from "envcodec/server";
      console.log(serverEnv({ dbPassword: string() }));`,
    "src/main.ts": 'new Worker(new URL("./work.ts", import.meta.url), { type: "module" }); import("./work.ts");',
    "src/work.ts": 'import "../config.ts";',
  });
  const chain = /src.work\.ts\s+imports config\.ts\s+imports envcodec.server/;
  const { url, output } = await serve(app, ["vite", ...LISTEN]);
  const { received } = await visit(url);
  await expect.poll(output, PATIENT).toContain("imports server-only code");
  expect((await fetch(`${url}/config.ts`)).status).toBe(500);
  expectNoSecret(await received(), "work.ts");

  write(app, { "src/main.ts": 'new Worker(new URL("./work.ts", import.meta.url));' });
  expect(await fail(app, ["vite", "build"])).toMatch(chain);
});

test("a server keeps the mode and the envDir that it was built with, and without the plugin a browser's build fails", async () => {
  const app = await copyOf(["vite"], {
    "vite.config.ts": configWith("{}").replace("plugins:", 'envDir: "settings", plugins:'),
    "settings/.env.staging": `${dotenv("x")}STAGE=staging`,
    "settings/.env.production": "STAGE=production",
    "src/main.ts": `import { string } from "envcodec"; import { serverEnv } from "envcodec/server";
      console.log(serverEnv({ stage: string() }).stage);`,
  });
  await succeed(app, ["vite", "build", "--mode", "staging", "--ssr", "src/main.ts"]);
  expect(await succeed(app, ["dist/main.js"], { NODE_ENV: "production" })).toBe("staging\n");

  write(app, { "vite.config.ts": "export default {};" });
  expect(await fail(app, ["vite", "build"])).toContain("Code for the browser imports server-only code");
});
