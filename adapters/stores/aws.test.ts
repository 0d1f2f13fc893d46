import { inspect } from "node:util";
import { SecretsManager, SecretsManagerClient } from "@aws-sdk/client-secrets-manager";
import { SSM, SSMClient } from "@aws-sdk/client-ssm";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { awsError, type StoreServer, startStoreServer } from "../../conformance/store-server.ts";
import * as env from "../../core/index.ts";
import { parameterStore, secretsManager } from "../entries/aws.ts";

vi.stubEnv("AWS_EC2_METADATA_DISABLED", "true");

let contents: Record<string, object>;
let server: StoreServer;
let ssm: SSM;
let manager: SecretsManager;
const settings = (more = {}) => ({
  region: "us-east-1",
  endpoint: server.address,
  credentials: { accessKeyId: "dummy", secretAccessKey: "dummy" },
  ...more,
});

beforeEach(async () => {
  contents = {
    parameters: { "/app/db/pw": "hunter2", "/app/db/poolSize": "5", "/app/log-level": "info", "/apple/x": "no" },
    secrets: { app: '{"DB_PW":"hunter2","poolSize":5,"unset":null}', plain: "hunter2" },
  };
  server = await startStoreServer(contents);
  ssm = new SSM(settings());
  manager = new SecretsManager(settings());
});
afterEach(() => server.close());

/** The one issue of a load whose field has a default, which a fault must never give. */
async function issueOf(store) {
  const error = await env.unmarshalAsync({ a: env.string({ default: "d" }) }, store).catch((thrown) => thrown);
  expect(error.issues).toMatchObject([{ code: "source", name: "A", origin: { label: store.label } }]);
  expect(inspect(error, { showHidden: true, depth: 9 })).not.toMatch(/hunter2|\[redacted\]/);
  return error.issues[0].message;
}

describe("parameterStore", () => {
  test.each(["/app", "/app/"])("names the parameters below %s as variables", async (path) => {
    const store = parameterStore(ssm, path);
    const shape = { db: { pw: env.string(), poolSize: env.int() }, logLevel: env.string() };
    expect(await env.unmarshalAsync(shape, store)).toEqual({ db: { pw: "hunter2", poolSize: 5 }, logLevel: "info" });
    expect(await store.names()).toEqual(["DB_PW", "DB_POOL_SIZE", "LOG_LEVEL"]);
  });

  test("the root holds parameters that are in no hierarchy", async () => {
    contents.parameters = { bare: "1", "/a/b": "2" };
    expect(await parameterStore(ssm, "/").names()).toEqual(["BARE", "A_B"]);
  });

  test("reads every page, past empty ones, once a load", async () => {
    const hosts = Array.from({ length: 25 }, (_, at) => `h${at}`);
    contents.parameters = Object.fromEntries(hosts.map((host, at) => [`/app/hosts/${at}`, host]));
    const shape = { hosts: env.list(env.string()), other: env.secret(env.string({ optional: true })) };
    expect((await env.unmarshalAsync(shape, parameterStore(ssm, "/app"))).hosts).toEqual(hosts);
    expect(server.requests).toHaveLength(5);
  });

  test("a fault on a later page gives none of the earlier ones", async () => {
    const first = { Parameters: [{ Name: "/app/a", Value: "hunter2" }], NextToken: "more" };
    server.faults.push([200, first], awsError("AccessDeniedException"));
    expect(await issueOf(parameterStore(ssm, "/app"))).toContain("access was denied");
  });

  test("pages that never end are an issue", async () => {
    server.faults.push([200, { NextToken: "same" }], [200, { NextToken: "same" }]);
    expect(await issueOf(parameterStore(ssm, "/app"))).toContain("never end");
  });

  test("a wrong path and a denial are issues", async () => {
    expect(await issueOf(parameterStore(ssm, "/ap"))).toContain("no parameter below that path");
    expect(await issueOf(parameterStore(ssm, "/denied"))).toContain("allow GetParametersByPath");
  });
});

describe("secretsManager", () => {
  test("each key is a variable, from a string or from bytes", async () => {
    contents.secrets.bytes = Buffer.from(`\ufeff${contents.secrets.app}\n`);
    const shape = { dbPw: env.string(), poolSize: env.int(), unset: env.int({ default: 1 }) };
    for (const id of ["app", "bytes"]) {
      const value = await env.unmarshalAsync(shape, secretsManager(manager, id));
      expect(value).toEqual({ dbPw: "hunter2", poolSize: 5, unset: 1 });
    }
    expect(server.requests).toHaveLength(2);
  });

  test("with a name, the whole secret is one variable", async () => {
    expect(await secretsManager(manager, "plain", { name: "PIN" }).lookup("PIN")).toBe("hunter2");
  });

  test.each([
    ["absent", undefined, "it does not exist"],
    ["denied", undefined, "allow GetSecretValue"],
    ["text", "hunter2", 'give "name"'],
    ["broken", '{"a":hunter2}', "not valid JSON"],
    ["binary", Buffer.of(0xff), "not UTF-8"],
  ])("a secret that is %s is an issue", async (id, value, cause) => {
    contents.secrets[id] = value;
    expect(await issueOf(secretsManager(manager, id))).toContain(cause);
  });
});

describe.each([
  ["parameterStore", (more, options) => parameterStore(new SSM(settings(more)), "/app", options)],
  ["secretsManager", (more, options) => secretsManager(new SecretsManager(settings(more)), "app", options)],
])("%s and its client", (_, store) => {
  test("throttling that passes is retried, and throttling that lasts is an issue", async () => {
    server.faults.push(awsError("ThrottlingException"));
    expect(await store().lookup("DB_PW")).toBe("hunter2");
    server.faults.push(awsError("ThrottlingException"), awsError("ThrottlingException"));
    expect(await issueOf(store({ maxAttempts: 2 }))).toContain("throttling");
  });

  test("a request with no answer is given up, and its connection closed", async () => {
    server.faults.push("hang");
    expect(await issueOf(store({}, { timeout: 300 }))).toContain("no answer within 300 ms");
    await Promise.all(server.requests.map(({ closed }) => closed));
  });

  test.each([
    [awsError("InvalidSignatureException", "x-amz-security-token:hunter2"), "refused the credentials"],
    [awsError("InvalidKeyId"), "kms:Decrypt"],
    [awsError("NewException", "hunter2"), "NewException, with status 400"],
    [[200, "hunter2 is not JSON"], "with status 200"],
  ])("the service's own words are never shown: %j", async (reply, cause) => {
    server.faults.push(reply);
    expect(await issueOf(store({ maxAttempts: 1 }))).toContain(cause);
  });

  test("a connection that is refused is an issue", async () => {
    const gone = await startStoreServer({});
    await gone.close();
    expect(await issueOf(store({ endpoint: gone.address, maxAttempts: 1 }))).toContain("ECONNREFUSED");
  });
});

test("a wrong call says what to write", () => {
  expect(() => parameterStore(new SSMClient(settings()), "/app")).toThrow("new SSM()");
  expect(() => secretsManager(new SecretsManagerClient(settings()), "app")).toThrow("new SecretsManager()");
  expect(() => parameterStore(ssm, "app")).toThrow('starts with "/"');
  expect(() => secretsManager(manager, undefined)).toThrow("name or ARN");
  expect(() => parameterStore(ssm, "/app", { timeout: "5s" })).toThrow("milliseconds");
});
