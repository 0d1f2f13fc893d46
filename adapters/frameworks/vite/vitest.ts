// Vitest runs a test in a worker, whose variables the test may stub. The schema is in the main process, which compiles
// each module once. So under Vitest, `virtual:envcodec` asks for a new module each time it is run. Its variables travel
// in a private file, since the names of modules end up in reports.
import { readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Host } from "../../hosts/host.ts";
import { objectVariables } from "../../hosts/node/apis.ts";
import { PUBLIC } from "./public-module.ts";
import type { ViteSettings } from "./types.ts";

/** How the name of such a module starts. A random token follows. */
export const FOR_TEST = `${PUBLIC}/for-test/`;

const fileOf = (token: string): string => join(tmpdir(), `envcodec-${token}`);

/** Whether the tests run in a browser, which has no variables to stub. */
export function runsInBrowser(settings: ViteSettings): boolean {
  return !!(settings as { test?: { browser?: { enabled?: boolean } } }).test?.browser?.enabled;
}

/** The module that a test imports. */
export function askingText(): string {
  return `const token = process.getBuiltinModule("node:crypto").randomUUID();
const options = { flag: "wx", mode: 0o600 };
process.getBuiltinModule("node:fs").writeFileSync(${JSON.stringify(fileOf(""))} + token, JSON.stringify(process.env), options);
const name = ${JSON.stringify(FOR_TEST)} + token;
export default (await import(/* @vite-ignore */ name)).default;
`;
}

/** A host with the variables of the test that asks, by the token in the module's name. */
export function hostOfTest(host: Host, token: string): Host {
  if (!/^[\da-f-]{36}$/.test(token)) throw new Error(`import ${PUBLIC} itself`);
  const variables = JSON.parse(readFileSync(fileOf(token), "utf8"));
  rmSync(fileOf(token));
  return { ...host, variables: objectVariables(() => variables) };
}
