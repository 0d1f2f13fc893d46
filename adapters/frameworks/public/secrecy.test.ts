import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { planOf } from "../../../core/codec/plan.ts";
import * as env from "../../../core/index.ts";
import { encryption } from "../../encryption/encryption.ts";
import { directory } from "../../entries/node.ts";
import { host } from "../../hosts/node/host.ts";
import { loadPublic } from "./load-public.ts";

const dir = mkdtempSync(join(tmpdir(), "envcodec-"));
afterAll(() => rmSync(dir, { recursive: true }));
writeFileSync(join(dir, "CONTENT"), "hush");

const key = encryption.generatePrivateKey();
const sealed = (text) => encryption.encrypt(text, encryption.publicKeyOf(key));
const server = { pin: env.secret(env.string({ optional: true })), codes: env.list(env.secret(), { optional: true }) };
const shown = { shown: env.string() };

/** What loading a public schema beside the server's says, a line for each issue and then for each warning. */
function verdict(schema, text, variables = {}) {
  writeFileSync(join(dir, ".env"), text);
  const sources = { DOTENV_PRIVATE_KEY: key, ...variables };
  const options = { environment: false, sources, dotenv: join(dir, ".env") };
  const { issues, warnings } = loadPublic(host, schema, options, planOf(server));
  expect(JSON.stringify([issues, warnings])).not.toContain("hush");
  const lines = (kind, all) => all.map(({ name, message }) => `${kind} ${name} ${message}`);
  return [...lines("stop", issues), ...lines("warn", warnings)].join("\n");
}

test.each([
  ["a secret", env.secret()],
  ["an optional one that is unset", env.secret(env.string({ optional: true }))],
  ["a sensitive string", env.string({ sensitive: true })],
  ["a sensitive group", env.group({ b: env.string() }, { sensitive: true })],
  ["a list's items", env.list(env.string({ sensitive: true }), { default: [] })],
  ["a member of a map's items", env.map({ b: env.secret() }, { optional: true })],
  ["a branch that is not chosen", env.variant("kind", { x: {}, y: { b: env.secret() } }, { default: "x" })],
])("a public schema may not declare %s", (_, a) => {
  expect(verdict({ a }, "")).toMatch(/^stop A\w* is secret or sensitive/);
});

test("nor a file's content as sensitive", () => {
  const a = env.file(env.string({ sensitive: true }));
  expect(verdict({ a }, "", { A: join(dir, "CONTENT") })).toMatch(/^stop A is secret or sensitive/);
});

test.each([
  ["url", env.url()],
  ["urlString", env.urlString()],
  ["endpoint", env.endpoint()],
])("a password in a public %s is refused", (_, db) => {
  expect(verdict({ db }, "DB=https://app:hush@db.example")).toMatch(/^stop DB holds a password/);
  expect(verdict({ db }, "DB=https://app@db.example")).toBe("");
});

test.each([
  ["a reference", shown, "PIN=hush\nSHOWN=a${PIN}"],
  ["a chain of references", shown, "PIN=hush\nB=${PIN}\nSHOWN=${B}"],
  ["a reference to an item", shown, "CODES_0=hush\nSHOWN=${CODES_0}"],
  ["a reference to what was encrypted", shown, `PIN='${sealed("hush")}'\nSHOWN=a\${PIN}`],
  ["a reference within what was encrypted", shown, `PIN=hush\nSHOWN="${sealed("a${PIN}")}"`],
  ["an alias", { shown: env.string({ aliases: ["PIN"] }) }, "PIN=hush"],
  ["the same name", { shown: env.string({ name: "PIN" }) }, "PIN=hush"],
  ["an expanded default", { shown: env.string({ default: "${PIN}", expand: true }) }, "PIN=hush"],
  ["a computed default", { shown: env.string({ default: ({ lookup }) => btoa(lookup("PIN")) }) }, "PIN=hush"],
  ["a composite", { shown: env.composite({ read: ({ lookup }) => lookup("PIN") }) }, "PIN=hush"],
  ["a list", { shown: env.list(env.string()) }, "PIN=hush\nSHOWN=a,${PIN}"],
])("a server's secret does not get into a public value by %s", (_, schema, text) => {
  expect(verdict(schema, text)).toMatch(/^stop \w+ would send a secret of the server's schema/);
});

test("nor when another loader has expanded it into the process", () => {
  expect(verdict(shown, "PIN=hush\nSHOWN=${PIN}", { PIN: "hush", SHOWN: "hush" })).toMatch(/^stop SHOWN would send/);
  const encrypted = `PIN='${sealed("hush")}'\nSHOWN=\${PIN}`;
  expect(verdict(shown, encrypted, { PIN: "hush", SHOWN: "hush" })).toMatch(/^stop SHOWN would send/);
});

test("an undeclared credential does not get in under a harmless name", () => {
  expect(verdict(shown, "API_TOKEN=hush\nSHOWN=${API_TOKEN}")).toMatch(/^stop SHOWN is made from/);
  expect(verdict(shown, `API_TOKEN='${sealed("hush")}'\nSHOWN=\${API_TOKEN}`)).toMatch(/^stop SHOWN is made from/);
});

test("keys that are plainly meant to be public, and a value that only equals a secret, pass in silence", () => {
  const schema = { publicKey: env.string(), link: env.string(), title: env.string() };
  const text = "MAPS_KEY=k\nPUBLIC_KEY=${MAPS_KEY}\nLINK=/map\nPIN=shop\nTITLE=shop";
  expect(verdict(schema, text)).toBe("");
  expect(verdict(schema, "PUBLIC_KEY=k\nLINK=/map?k=${PUBLIC_KEY}\nTITLE=shop")).toBe("");
});

test.each([
  ["in a file", `SHOWN='${sealed("hush")}'`, {}],
  ["by a reference", `B='${sealed("hush")}'\nSHOWN=\${B}`, {}],
  ["in the process", "", { SHOWN: sealed("hush") }],
  ["that a preload has put into the process", `SHOWN='${sealed("hush")}'`, { SHOWN: "hush" }],
])("a value that was encrypted %s is published with a warning", (_, text, variables) => {
  expect(verdict(shown, text, variables)).toMatch(/^warn SHOWN is sent to the browser[^\n]*$/);
});

test("so is one from a source of secrets", () => {
  const options = { environment: false, sources: directory(dir) };
  const { warnings } = loadPublic(host, { a: env.string({ name: "CONTENT" }) }, options);
  expect(warnings).toMatchObject([{ name: "CONTENT", message: expect.stringMatching(/^is sent to the browser/) }]);
});

test("a server's secret is found behind prefixed()", () => {
  const sources = env.prefixed(env.dotenv("APP_PIN=hush\nAPP_SHOWN=${APP_PIN}"), "APP");
  const { issues } = loadPublic(host, shown, { environment: false, sources }, planOf(server));
  expect(issues.map(({ message }) => message)).toEqual([expect.stringContaining("a secret of the server's schema")]);
});

test("a value that is made from a folder's is stopped if the server has that as a secret, and else warned of", () => {
  writeFileSync(join(dir, "PIN"), "hush");
  const problemsOf = (text) => {
    writeFileSync(join(dir, ".env"), text);
    const options = { environment: false, sources: directory(dir), dotenv: join(dir, ".env") };
    const { issues, warnings } = loadPublic(host, shown, options, planOf(server));
    return [issues.length, warnings.length];
  };
  expect([problemsOf("SHOWN=${PIN}"), problemsOf("SHOWN=${CONTENT}")]).toEqual([
    [1, 0],
    [0, 1],
  ]);
  rmSync(join(dir, "PIN"));
});
