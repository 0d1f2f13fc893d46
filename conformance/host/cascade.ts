import { equal, test } from "../harness.ts";
import { sandbox } from "./sandbox.ts";

/** Tests of the ways to choose and stack `.env` files. */
export function cascadeTests(env) {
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

  test("one mode chooses both the files and the defaults", () =>
    sandbox({ ".env.staging": "T_A=file" }, {}, () => {
      const both = { t: { a: env.string(), b: env.string({ defaultByMode: { staging: "default" } }) } };
      for (const options of [{ dotenv: true, mode: "staging" }, { dotenv: { mode: "staging" } }])
        equal(env.load(both, options).t, { a: "file", b: "default" });
    }));
}
