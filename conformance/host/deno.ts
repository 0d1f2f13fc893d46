import { encryption } from "envcodec/encryption";
import { equal, includes, test } from "../harness.ts";
import { runChild, sandbox } from "./sandbox.ts";

/** Tests of what only Deno has: its permissions. */
export function denoTests(runtime) {
  const narrow = (source, ...permissions) => runChild(runtime, source, { flags: ["run", ...permissions] });

  test("Deno: a narrow --allow-env list is enough, and probes do not fail", () =>
    sandbox(
      { ".env": "APP_B=pa$word\nOTHER=1\nAPP_C=${OTHER}", ".env.production": "APP_B=no" },
      { A: "1", APP_L_0: "x", APP_L_1: "y", W: "a,b", NODE_ENV: "production" },
      () => {
        const source = `const { a, app, w } = env.load({ a: env.secret(), w: env.list(env.string()), app: { b: env.string(), c: env.int(), l: env.list(env.string()) } }, { dotenv: true, unknown: "error", onWarning() {} });
        console.log(JSON.stringify([a.reveal(), w, app]));`;
        equal(narrow(source, "--allow-env=A,W,APP_*", "--allow-read"), {
          status: 0,
          stdout: '["1",["a","b"],{"b":"pa$word","c":1,"l":["x","y"]}]\n',
          stderr: "",
        });
      },
    ));

  test("Deno: YAML needs no variable", () =>
    sandbox({ "c.yaml": "a: ok" }, {}, () => {
      const source = `import { yaml } from "${import.meta.resolve("envcodec/yaml")}";
        console.log(env.load({ a: env.string() }, { files: "c.yaml", formats: [yaml] }).a);`;
      equal(narrow(source, "--allow-env=A", "--allow-read").stdout, "ok\n");
    }));

  test("Deno: saving needs only the folder, and a key only its own file", () => {
    const key = "1".repeat(64);
    const dotenv = `A=${encryption.encrypt("ok", encryption.publicKeyOf(key))}\n`;
    return sandbox({ ".git": "", "app/.env": dotenv, "app/.env.keys": `DOTENV_PRIVATE_KEY=${key}` }, {}, () => {
      const source = `import { encryption } from "${import.meta.resolve("envcodec/encryption")}";
        env.updateDotenv("app/.env", { B: "2" });
        console.log(Object.values(env.readDotenv("app/.env", { encryption })).join());`;
      equal(narrow(source, "--allow-read=app", "--allow-write=app"), { status: 0, stdout: "ok,2\n", stderr: "" });
    });
  });

  test("Deno: a refusal names the flag to pass", () =>
    sandbox({ ".env": "A=${HIDDEN}", "two.env": "A=1\nB=2" }, {}, () => {
      const refusals = [
        ["env.loadOrExit({ b: env.int({ default: 1 }) })", "--allow-env=B"],
        ["env.loadOrExit({ a: env.map(env.int(), { default: {} }) })", "--allow-env, with no list"],
        ['env.loadOrExit({ a: env.string() }, { dotenv: ".env" })', "--allow-env=HIDDEN"],
        ['env.loadOrExit({}, { dotenv: ".env.local" })', "--allow-read=.env.local"],
        ['env.saveDotenv(".env", { A: "1" })', "--allow-write=."],
      ];
      for (const [source, flag] of refusals)
        includes(narrow(source, "--allow-env=A", "--allow-read=.env").stderr, flag);
      const partial =
        'try { env.loadDotenv("two.env") } catch (error) { console.log(error.message, Deno.env.get("A")) }';
      includes(narrow(partial, "--allow-env=A", "--allow-read").stdout, "--allow-env=B undefined");
    }));
}
