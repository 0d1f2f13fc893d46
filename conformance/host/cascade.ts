import process from "node:process";
import { equal, test } from "../harness.ts";
import { runChild, sandbox } from "./sandbox.ts";

/** Tests of the ways to choose and stack `.env` files. */
export function cascadeTests(env, runtime) {
  const shape = { t: { a: env.string({ optional: true }), b: env.string({ optional: true }) } };
  const load = (dotenv, options = {}) => env.load(shape, { dotenv, ...options }).t;

  test("the cascade of Next.js", () =>
    sandbox(
      { ".env.local": "T_A=local", ".env.production": "T_A=p", ".env.test": "T_A=test", ".env.development": "T_B=d" },
      {},
      () => {
        equal(load({ mode: "production" }).a, "p");
        equal(load({ mode: "production", convention: "next" }).a, "local");
        equal(load({ mode: "test", convention: "next" }).a, "test");
        equal(load({ convention: "next" }), { a: "local", b: "d" });
      },
    ));

  test("a package's files stack over those of its monorepo's root", () =>
    sandbox({ ".env": "T_A=root\nT_B=root", ".env.local": "T_A=local", "app/.env": "T_A=${T_A}/app" }, {}, () => {
      equal(load({ dir: [".", "app"] }), { a: "local/app", b: "root" });
      equal(load({ dir: [".", "."] }), { a: "local", b: "root" });
    }));

  test("a folder called .env is no part of the cascade", () =>
    sandbox(
      { ".env": "T_B=top", "app/.env/pyvenv.cfg": "", "app/.env.local": "T_A=1", "other/.env/pyvenv.cfg": "" },
      {},
      () => {
        equal(load({ dir: "app" }), { a: "1", b: undefined });
        equal(load({ dir: "other", searchUp: true }).b, "top");
      },
    ));

  if (process.platform !== "win32") {
    test("searchUp finds a pipe", () =>
      sandbox({ "app/keep": "" }, {}, () => {
        const wrapper = ["/bin/sh", "-c", 'mkfifo .env; echo T_A=1 > .env & exec "$@"', "sh"];
        const source = 'console.log(env.readDotenv({ dir: "app", searchUp: true }).T_A)';
        equal(runChild(runtime, source, { wrapper }).stdout, "1\n");
      }));
  }

  test("one mode chooses both the files and the defaults", () =>
    sandbox({ ".env.staging": "T_A=file" }, {}, () => {
      const both = { t: { a: env.string(), b: env.string({ defaultByMode: { staging: "default" } }) } };
      for (const options of [{ dotenv: true, mode: "staging" }, { dotenv: { mode: "staging" } }])
        equal(env.load(both, options).t, { a: "file", b: "default" });
    }));
}
