// The built stores, with the real AWS clients, on each runtime.
import { execFile } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { promisify } from "node:util";
import { transformSync } from "esbuild";
import { afterAll, expect, test } from "vitest";
import { COMMANDS, QUIET } from "../scripts/runtimes.ts";
import { typeErrors } from "../scripts/typecheck.ts";
import { startWorker } from "../scripts/worker.ts";
import { startStoreServer } from "./store-server.ts";

const folder = resolve("conformance/.build/stores");
mkdirSync(folder, { recursive: true });
afterAll(() => rmSync(folder, { recursive: true }));

function write(name, source) {
  writeFileSync(`${folder}/${name}`, source);
  return `${folder}/${name}`;
}

const USE_STORES = `
  import { SecretsManager } from "@aws-sdk/client-secrets-manager";
  import { SSM } from "@aws-sdk/client-ssm";
  import * as env from "envcodec";
  import { parameterStore, secretsManager, type Store } from "envcodec/aws";
  import { vault } from "envcodec/vault";

  export async function useStores(address: string) {
    const credentials = { accessKeyId: "dummy", secretAccessKey: "dummy" };
    const settings = { region: "us-east-1", endpoint: address, credentials };
    const [ssm, manager] = [new SSM(settings), new SecretsManager(settings)];
    const inVault = (path: string, timeout?: number) => vault({ address, token: "dummy", path, timeout });
    const faultOf = (store: Store) =>
      env.unmarshalAsync({ a: env.int({ default: 1 }) }, store).catch(({ issues }) => issues[0].message.split(": ")[1]);
    const faults = [await faultOf(inVault("secret/app")), await faultOf(inVault("secret/app", 2000))];
    for (const store of [parameterStore(ssm, "/denied"), secretsManager(manager, "absent"), inVault("secret/absent")])
      faults.push(await faultOf(store));
    const sources = [parameterStore(ssm, "/app"), secretsManager(manager, "app"), inVault("secret/app")];
    const value = await env.unmarshalAsync({ n: env.list(env.int()), b: env.string(), c: env.string() }, sources);
    return { value, faults };
  }`;
const shared = write("use-stores.ts", USE_STORES);

async function onHost(runtime, address) {
  const main = `${USE_STORES}; console.log(JSON.stringify(await useStores("${address}")));`;
  const script = write("main.js", transformSync(main, { loader: "ts" }).code);
  const [program, ...flags] = COMMANDS[runtime];
  const variables = { ...QUIET, AWS_EC2_METADATA_DISABLED: "true", HOME: folder };
  return JSON.parse((await promisify(execFile)(program, [...flags, script], { env: variables })).stdout);
}

async function onWorkerd(address) {
  const main = `import { useStores } from "./use-stores.ts";
    export default { fetch: async () => Response.json(await useStores("${address}")) };`;
  const worker = await startWorker(write("worker.ts", main), { bindings: { AWS_EC2_METADATA_DISABLED: "true" } });
  try {
    return await (await worker.dispatchFetch("http://localhost/")).json();
  } finally {
    await worker.dispose();
  }
}

test.each([...Object.keys(COMMANDS), "workerd"])("on %s they page, time out, and follow no redirect", async (name) => {
  const n = Array.from({ length: 12 }, (_, at) => at);
  const server = await startStoreServer({
    parameters: Object.fromEntries(n.map((at) => [`/app/n/${at}`, String(at)])),
    secrets: { app: '{"b":"from AWS"}' },
    vault: { "secret/data/app": '{"c":"from Vault"}' },
    token: "dummy",
  });
  server.faults.push([307, "", { location: `${server.address}/moved` }], "hang");
  const running = name === "workerd" ? onWorkerd(server.address) : onHost(name, server.address);
  expect(await running.finally(server.close)).toEqual({
    value: { n, b: "from AWS", c: "from Vault" },
    faults: [
      "the answer is a redirect, which the token does not follow",
      "there was no answer within 2000 ms",
      "access was denied",
      "it does not exist, or has no value yet",
      "there is no such secret",
    ],
  });
  expect(server.requests.map(({ url }) => url)).not.toContain("/moved");
});

test("the SDK's clients fit the stores' types", () => {
  expect(typeErrors([shared], { exactOptionalPropertyTypes: true })).toEqual([]);
});
