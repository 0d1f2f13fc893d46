import { expect, test } from "vitest";
import { visit } from "./browser.ts";
import { serve, succeed } from "./processes.ts";
import { expectNoSecret, PLANTED } from "./values.ts";
import { copyOf } from "./workspace.ts";

const FILES = {
  ".env": `GREETING=Grüß dich, p#ss\nDB_PASSWORD='${PLANTED}-pa$word'\n`,
  ".env.test": "GREETING=Hello, test\n",
};

test("the app compiles, serves its values without its secret, and does not start on a bad one", async () => {
  const app = await copyOf(["nest"], FILES);
  await succeed(app, ["tsc"]);
  const { url } = await serve(app, ["dist/main.js"]);
  const { page, received } = await visit(url);
  expect(JSON.parse(await page.textContent("pre"))).toEqual({ greeting: "Grüß dich, p#ss", dbPassword: "[redacted]" });
  expectNoSecret(await received(), "greeting");
  await expect(serve(app, ["dist/main.js"], { PORT: "80a" })).rejects.toThrow(/PORT +expected a port/);
});

test("its Jest tests pass", async () => {
  expect(await succeed(await copyOf(["nest"], FILES), ["jest", "--runInBand"])).toMatch(/Tests: +7 passed, 7 total/);
});
