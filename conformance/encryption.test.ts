// Encrypted values where each runtime keeps them: in files, and in a Worker's bindings.
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { afterAll, expect, test } from "vitest";
import { encryption } from "../adapters/entries/encryption.ts";
import { parseDotenv } from "../core/index.ts";
import { COMMANDS, QUIET } from "../scripts/runtimes.ts";
import { startWorker } from "../scripts/worker.ts";

const folder = resolve("conformance/.build/encryption");
mkdirSync(folder, { recursive: true });
afterAll(() => rmSync(folder, { recursive: true }));

const [base, production] = [encryption.generatePrivateKey(), encryption.generatePrivateKey()];
const seal = (text, key = base) => encryption.encrypt(text, encryption.publicKeyOf(key));

test.each(Object.keys(COMMANDS))("on %s each file of the cascade is opened with its own key", (runtime) => {
  const files = {
    ".env": `A='${seal("pa$HOST")}'\nHOST=db\nB="${seal("${HOST}/b")}"\nC='${seal("low")}'`,
    ".env.production": `C='${seal("high", production)}'`,
    ".env.keys": `DOTENV_PRIVATE_KEY=${base}`,
    "main.js": `import * as env from "envcodec/${runtime}";
      import { encryption } from "envcodec/encryption";
      const dotenv = { mode: "production" };
      const loaded = env.load({ a: env.string(), b: env.string(), c: env.string() }, { dotenv, encryption });
      env.loadDotenv(dotenv, { encryption });
      console.log(JSON.stringify([loaded, ["A", "B", "C"].map((name) => env.system().lookup(name))]));`,
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(`${folder}/${name}`, text);
  // The runtime's own loader puts the ciphertext into the process first, without its quotes.
  const [program, ...flags] = COMMANDS[runtime].filter((word) => word !== "--no-env-file");
  if (runtime !== "bun") flags.push("--env-file=.env");
  const env = { ...QUIET, DOTENV_PRIVATE_KEY_PRODUCTION: production };
  expect(JSON.parse(execFileSync(program, [...flags, "main.js"], { cwd: folder, env, encoding: "utf8" }))).toEqual([
    { a: "pa$HOST", b: "db/b", c: "high" },
    ["pa$HOST", "db/b", "high"],
  ]);
});

test("on workerd the key and the ciphertext come from bindings, in a handler and outside one", async () => {
  const source = `import { env as imported } from "cloudflare:workers";
    import * as env from "envcodec/cloudflare";
    import { encryption } from "envcodec/encryption";
    const shape = { pin: env.string() };
    const atGlobalScope = env.load(shape, imported, { encryption });
    export default {
      async fetch(request, bindings) {
        const withStoredKey = { PIN: bindings.PIN, DOTENV_PRIVATE_KEY: bindings.STORED };
        return Response.json([
          atGlobalScope,
          env.load(shape, bindings, { encryption }),
          await env.loadAsync(shape, withStoredKey, { encryption }),
          env.safeLoad(shape, bindings).error.issues[0].name,
        ]);
      },
    };`;
  writeFileSync(`${folder}/worker.js`, source);
  const worker = await startWorker(`${folder}/worker.js`, {
    bindings: { PIN: seal("pa$word"), DOTENV_PRIVATE_KEY: base },
    secretsStoreSecrets: { STORED: { store_id: "store", secret_name: "key" } },
  });
  try {
    await (await worker.getSecretsStoreSecretAPI("STORED"))().create(base);
    const value = { pin: "pa$word" };
    expect(await (await worker.dispatchFetch("http://localhost/")).json()).toEqual([value, value, value, "PIN"]);
  } finally {
    await worker.dispose();
  }
});

test.each(readdirSync("conformance/stored").filter((release) => release !== "0.1.0"))(
  "the file that %s encrypted reads back",
  (release) => {
    const read = (file) => readFileSync(`conformance/stored/${release}/${file}`);
    const variables = parseDotenv(read("encrypted.env"), { encryption, env: parseDotenv(read("test-key.env")) });
    expect(variables).toEqual({
      DOTENV_PUBLIC_KEY: expect.stringMatching(/^0[23]/),
      HOST_PLAIN: "db",
      LITERAL: "pa$HOST_PLAIN #1",
      TEMPLATE: "postgres://db/$5",
      LINES: 'é😀\n"two"',
      EMPTY: "",
    });
  },
);
