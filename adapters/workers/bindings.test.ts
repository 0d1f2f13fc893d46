// What users' own tests pass in place of a Worker's env.
import { Miniflare } from "miniflare";
import { expect, test } from "vitest";
import { encryption } from "../encryption/encryption.ts";
import * as env from "../entries/cloudflare.ts";

const shape = { key: env.string(), app: env.map(env.string()) };

test("Miniflare's getBindings() reads as the real bindings do", async () => {
  const script = "export default { fetch: () => new Response() }";
  const worker = { modules: true, script, compatibilityDate: "2025-04-01" };
  const stored = { store_id: "store", secret_name: "one" };
  const resources = { kvNamespaces: ["APP_KV"], d1Databases: ["APP_D1"], serviceBindings: { APP_SERVICE: "other" } };
  const secrets = { bindings: { APP_a: "text" }, secretsStoreSecrets: { KEY: stored, APP_b: stored } };
  const miniflare = new Miniflare({
    cf: false,
    host: "127.0.0.1",
    workers: [
      { ...worker, ...resources, ...secrets, name: "main" },
      { ...worker, name: "other" },
    ],
  });
  try {
    await (await miniflare.getSecretsStoreSecretAPI("KEY"))().create("hush");
    const warnings = [];
    const value = await env.loadAsync(shape, await miniflare.getBindings(), { onWarning: (w) => warnings.push(w) });
    expect([value, warnings]).toEqual([{ key: "hush", app: { a: "text", b: "hush" } }, []]);
  } finally {
    await miniflare.dispose();
  }
});

test("an object with get stands in for a Secrets Store binding, unless it is a resource's stand-in", async () => {
  class Stored {
    get = () => "sync";
  }
  const kv = { get: () => expect.unreachable(), put() {} };
  const bindings = { KEY: { get: async () => "hush" }, APP_a: new Stored(), APP_KV: kv };
  expect(await env.loadAsync(shape, bindings)).toEqual({ key: "hush", app: { a: "sync" } });
  expect(
    await env.loadAsync(
      { l: env.list(env.int()) },
      {},
      { sources: env.prefixed(env.bindings({ X_L_0: { get: async () => "1" } }), "X") },
    ),
  ).toEqual({ l: [1] });
  expect(env.safeLoad(shape, bindings).error.message).toContain("use loadAsync");
});

test("the private key may be in the Secrets Store", async () => {
  const key = encryption.generatePrivateKey();
  const PIN = encryption.encrypt("1234", encryption.publicKeyOf(key));
  const bindings = { PIN, DOTENV_PRIVATE_KEY_PRODUCTION: { get: async () => key } };
  expect(await env.loadAsync({ pin: env.int() }, bindings, { encryption })).toEqual({ pin: 1234 });
});
