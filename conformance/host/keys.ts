import { symlinkSync, writeFileSync } from "node:fs";
import process from "node:process";
import { pathToFileURL } from "node:url";
import { encryption } from "envcodec/encryption";
import { equal, excludes, includes, savedForms, test, thrown } from "../harness.ts";
import { sandbox } from "./sandbox.ts";

/** Tests of where a load finds a private key. */
export function keyTests(env) {
  const [key, other] = ["1", "2"].map((digit) => digit.repeat(64));
  const publicKey = encryption.publicKeyOf(key);
  const ciphertext = encryption.encrypt("hunter2", publicKey);
  const [DOTENV, KEYS] = [`T_A='${ciphertext}'\n`, `DOTENV_PRIVATE_KEY=${key}\n`];
  const shape = { a: env.string({ name: "T_A" }) };
  const load = (options) => env.load(shape, { encryption, ...options }).a;
  const refusal = (options) => thrown(() => load(options)).message;

  test("keys are found in the folders above, up to the repository's root", () => {
    const files = { ".env.keys": KEYS, "loose/.env": DOTENV, "apps/web/.env": DOTENV, "apps/web/.env.keys": "# none" };
    return sandbox({ ...files, "inner/.git": "gitdir: elsewhere", "inner/app/.env": DOTENV }, {}, () => {
      includes(refusal({ dotenv: "loose/.env" }), "there is no key");
      writeFileSync(".git", "");
      equal(
        [load({ dotenv: "apps/web/.env" }), env.readDotenv("apps/web/.env", { encryption }).T_A],
        ["hunter2", "hunter2"],
      );
      includes(refusal({ dotenv: "inner/app/.env" }), "there is no key");
      process.chdir("apps/web");
      equal(load({ dotenv: true }), "hunter2");
    });
  });

  test("keys are found beside a link's target, and where dotenvx has noted them", () => {
    const noted = `DOTENV_PUBLIC_KEY="${publicKey}" # -fk ../shared/.env.keys\n${DOTENV}`;
    return sandbox({ "shared/.env": DOTENV, "shared/.env.keys": KEYS, "app/noted.env": noted }, {}, () => {
      equal(load({ dotenv: "app/noted.env" }), "hunter2");
      if (process.platform === "win32") return;
      symlinkSync("../shared/.env", "app/.env");
      equal(load({ dotenv: "app/.env" }), "hunter2");
    });
  });

  test("every key of a merged file is tried", () =>
    sandbox({ ".env": DOTENV }, {}, () => {
      const second = `DOTENV_PRIVATE_KEY=${other}\n`;
      for (const text of [KEYS + second, second + KEYS, `<<<<<<< HEAD\n${KEYS}=======\n${second}>>>>>>> b\n`]) {
        writeFileSync(".env.keys", text);
        equal(load({ dotenv: true }), "hunter2");
      }
    }));

  test("the keys option names another file, for a value from any source", () =>
    sandbox({ ".env": DOTENV, ".env.keys": KEYS, "k/own": KEYS, "k/wrong": other }, {}, async (folder) => {
      equal(load({ sources: { T_A: ciphertext }, keys: pathToFileURL(`${folder}/k/own`) }), "hunter2");
      equal((await env.loadAsync(shape, { dotenv: true, encryption, keys: "k/own" })).a, "hunter2");
      includes(refusal({ dotenv: true, keys: "k/wrong" }), "the private key is wrong");
      includes(refusal({ dotenv: true, keys: "k/none" }), "there is no key: k/none does not exist");
      includes(thrown(() => env.readDotenv(true, { encryption, keys: "k/none" })).message, "k/none does not exist");
      // Neither a build without the key nor a server that has it in a variable needs the file.
      env.load(shape, { dotenv: true, encryption, keys: "k/none", deferMissing: true });
      equal(load({ dotenv: true, keys: "k/none", sources: { DOTENV_PRIVATE_KEY: key } }), "hunter2");
    }));

  test("a key is read from a mounted file, however that was saved", () =>
    sandbox({ ".env": DOTENV, "run/keep": "" }, { DOTENV_PRIVATE_KEY_FILE: "./run/key" }, () => {
      includes(refusal({ dotenv: true }), 'DOTENV_PRIVATE_KEY_FILE names "./run/key"', "does not exist");
      for (const content of [...Object.values(savedForms(`${key}\n`)), `# keys\n${KEYS}`, `${other}\n${key}`]) {
        writeFileSync("run/key", content);
        equal(load({ dotenv: true }), "hunter2");
      }
      equal([load({ sources: { T_A: ciphertext } }), env.loadDotenv(true, { encryption }).T_A], ["hunter2", "hunter2"]);
    }));

  test("a key is read for one mode, from a mounted folder, and for a file called .env.file", () =>
    sandbox({ ".env": DOTENV, key, "a/dotenv-private-key": `${key}\n`, "b/DOTENV_PRIVATE_KEY": KEYS }, {}, () => {
      const given = [
        { DOTENV_PRIVATE_KEY_PRODUCTION_FILE: "key", DOTENV_PRIVATE_KEY_CI_FILE: "none" },
        (name) => (name === "DOTENV_PRIVATE_KEY_FILE" ? "key" : undefined),
        { DOTENV_PRIVATE_KEY_FILE: key },
        env.directory("a"),
        env.directory("b"),
      ];
      for (const sources of given) equal(load({ dotenv: true, sources }), "hunter2");
    }));

  test("what stands in place of a key is named, and not shown", () =>
    sandbox({ ".env": DOTENV }, {}, () => {
      const causes = {
        "locked:02zebra": "only dotenvx can open",
        "/run/secrets/zebra": "DOTENV_PRIVATE_KEY_FILE",
        "op://vault/zebra/key": "a reference",
        "dotenv://:key_zebra@dotenv.org/vault": "dotenv-vault",
      };
      for (const [text, cause] of Object.entries(causes)) {
        const message = refusal({ dotenv: true, sources: { DOTENV_PRIVATE_KEY: text } });
        includes(message, cause);
        excludes(message, "zebra");
      }
    }));
}
