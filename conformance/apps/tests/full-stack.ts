// What every full-stack framework must do, tested once over the table of apps.
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test, vi } from "vitest";
import { fail, serve, succeed } from "./processes.ts";
import { deployStandalone, expectCleanBuild, expectServed } from "./served.ts";
import { TABLE } from "./table.ts";
import { AWKWARD, encrypted, expectNoSecret, fingerprint, PLANTED, PRIVATE_KEY, summary } from "./values.ts";
import { copyOf, write } from "./workspace.ts";

/** Unquoted, every framework's own reader cuts this short. */
const CUT = "pa$word-p#ss";
const TOKEN = `${PLANTED}-token`;
const PASSWORD = `${PLANTED}-${CUT}`;
const DIGEST = fingerprint(TOKEN, PASSWORD);
const PATIENT = { timeout: 120_000, interval: 500 };

describe.each(TABLE)("$name", (app) => {
  const { prefix } = app;
  const files = {
    ".env": `API_TOKEN=${encrypted(TOKEN)}\nDB_PASSWORD=${PASSWORD}\n${prefix}API_URL=https://api.example
${prefix}MOTTO=${CUT}\n${prefix}MAPS_KEY=${encrypted("opened")}\nPOOL_SIZE=1\n${prefix}LAUNCH=1999-01-02\n`,
    // A framework that loads only `.env` must not put that file's values above these.
    ".env.local": `POOL_SIZE=10\n${prefix}LAUNCH=2030-01-02`,
    ".env.keys": `DOTENV_PRIVATE_KEY=${PRIVATE_KEY}`,
  };
  const shown = { summary: `${summary(CUT)} opened`, digest: DIGEST };

  test("a bad value on either side stops the build", async () => {
    const folder = await copyOf(app.sources, { ...files, ".env.local": `POOL_SIZE=0\n${prefix}API_URL=nowhere` });
    const output = await fail(folder, app.build);
    expect(output).toMatch(/POOL_SIZE +expected.*\.env\.local:1\)\n\W+\w+API_URL +expected.*\.env\.local:2\)/);
    expectNoSecret(output, "Invalid configuration (2 problems)");
  });

  test("an import from the browser's code fails the build, which shows the chain", async () => {
    const [path, text] = app.leak;
    const leak = 'import { config } from "./config"; export const leak = () => config.apiToken.reveal();';
    const output = await fail(await copyOf(app.sources, { ...files, [path]: text, "leak.ts": leak }), app.build);
    expectNoSecret(output, "imports server-only code from envcodec/");
    for (const link of [path, "leak.ts", "config.ts"]) expect(output).toContain(link);
  });

  test("a build warns once, holds no secret, has types, and gives both sides whole values", async () => {
    const folder = await copyOf(app.sources, files);
    const output = await succeed(folder, app.build);
    expect(output.match(/MAPS_KEY +is sent to the browser.*/g)).toEqual([expect.stringContaining("encrypted")]);
    expect(output.match(/DB_PASSWORD +\w/g)).toHaveLength(1);
    expect(output).not.toMatch(/Node\.js (API|module)|with warnings|externalized for browser/);
    expectCleanBuild(app, folder);
    if (app.emptyMiddleware) {
      const { length } = gzipSync(readFileSync(join(folder, ".next/server/middleware.js")));
      expect(length - app.emptyMiddleware, "gzipped bytes added to the middleware").toBeLessThanOrEqual(16_500);
    }

    await expectServed(app, await serve(folder, app.start), [...app.pages, "/built"], shown);

    const uses = "values.apiUrl satisfies string;\nconfig.poolSize satisfies string;";
    write(folder, { "wrong.ts": `import { config } from "./config"; ${app.importsPublic}\n${uses}` });
    expect((await fail(folder, ["tsc", "--noEmit"])).match(/^\S+: error.*/gm)).toEqual([
      expect.stringMatching(/^wrong.ts\(2.*Type 'URL'/),
      expect.stringMatching(/^wrong.ts\(3.*Type 'number'/),
    ]);
  });

  test("the dev server gives the same values, and follows an edit", async () => {
    const folder = await copyOf(app.sources, files);
    const server = await serve(folder, app.dev);
    // It fails while the server starts or restarts, and is then tried again.
    const html = async () => (await fetch(server.url, { signal: AbortSignal.timeout(60_000) })).text();
    await expect.poll(html, PATIENT).toContain(DIGEST);
    await expectServed(app, server, ["/"], shown);
    expect(server.output()).not.toContain("server-only");

    write(folder, { ".env": files[".env"].replaceAll(CUT, "2nd$try#2").replace("api.example", "new.example") });
    const digest = fingerprint(TOKEN, `${PLANTED}-2nd$try#2`);
    await expect.poll(html, PATIENT).toMatch(new RegExp(`^(?=.*${digest})(?=.*new.example .{1,30}2nd\\$try#2)`, "s"));
    // Each route is compiled again in its own time.
    await vi.waitFor(() => expectServed(app, server, [], { ...shown, digest }), PATIENT);
  });

  test("one build, made with no values and no key, serves two stages", async () => {
    const { sources, without, start, pages = ["/"], policy } = app.image;
    const built = await copyOf([...app.sources, ...sources], { ".env.production": `API_TOKEN=${encrypted(TOKEN)}` });
    for (const path of without) rmSync(join(built, path), { recursive: true });
    expect(await succeed(built, app.build)).not.toMatch(/Configuration warnings|Node\.js (API|module)/);

    const folder = start ? deployStandalone(built) : built;
    const command = start ?? app.start;
    for (const [host, motto] of Object.entries({ "staging.example": AWKWARD, "live.example": "live" })) {
      const server = await serve(folder, command, {
        DOTENV_PRIVATE_KEY_PRODUCTION: PRIVATE_KEY,
        DB_PASSWORD: PASSWORD,
        [`${prefix}API_URL`]: `https://${host}`,
        [`${prefix}MOTTO`]: motto,
      });
      await expectServed(app, server, pages, { summary: `${summary(motto, host)} none`, digest: DIGEST });
      const response = await fetch(server.url);
      expect((await response.text()).match(/<script[^<]* id="envcodec"/g)).toHaveLength(1);
      if (policy) expect(response.headers.get("content-security-policy")).toContain(policy);
    }

    const unset = await serve(folder, command).then(
      async ({ url, output, closed }) => {
        // Some frameworks run the app's code only at the first request, which the exit then cuts short.
        await Promise.allSettled([fetch(url)]);
        return `ended with ${(await closed)[0]}:\n${output()}`;
      },
      (error: Error) => error.message,
    );
    expect(unset).toContain("ended with 1:");
    expect(unset).toMatch(/API_TOKEN +.*is encrypted.*\n +DB_PASSWORD +is missing.*\n +\w+API_URL +is missing/);
  });
});
