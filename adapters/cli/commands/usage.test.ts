import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { COMMANDS, QUIET } from "../../../scripts/runtimes.ts";
import { typeErrors } from "../../../scripts/typecheck.ts";
import { fails, project, SCHEMA } from "../test-project.ts";

test("usage, and a Deno flag under which the schema loads", () => {
  const main =
    'import { load } from "envcodec/deno"; import schema from "./env.config.ts"; console.log(load(schema).hosts.join());';
  const { run, cwd } = project({ "env.config.ts": SCHEMA, "main.ts": main });
  expect(run("usage --format markdown").stdout).toContain("| `APP_PORT` | port | `8080` | no | Port to listen on |");
  expect(JSON.parse(run("usage --json").stdout)).toHaveLength(4);
  const flag = run("usage --format deno").stdout.trim();
  expect(flag).toBe("--allow-env=APP_PORT,APP_LEVEL,APP_PIN,APP_PIN_FILE,APP_HOSTS,APP_HOSTS_*");
  expect(
    spawnSync(COMMANDS.deno[0], ["run", flag, "main.ts"], {
      cwd,
      env: { ...QUIET, APP_PIN: "1", APP_HOSTS_0: "a" },
      encoding: "utf8",
    }).stdout,
  ).toBe("a\n");
});

test("example --check", () => {
  const example = project({ "env.config.ts": SCHEMA }).run("example").stdout;
  const { run } = project({
    "env.config.ts": SCHEMA,
    same: Buffer.from(`\ufeff${example.replaceAll("\n", "\r\n")}`, "utf16le"),
    renamed: example.replace("APP_PIN", "APP_OLD"),
    changed: example.replace("8080", "80"),
  });
  expect(run("example --check same").status).toBe(0);
  expect(run("example --check renamed")).toEqual(fails(1, "APP_PIN is missing\n  APP_OLD is not in the schema"));
  expect(run("example --check changed")).toEqual(fails(1, "line 3 differs"));
  expect(run("example --check none")).toEqual(fails(1, "does not exist"));
});

test("usage --format json-schema describes the config files", () => {
  const described = JSON.parse(project({ "env.config.ts": SCHEMA }).run("usage --format json-schema").stdout);
  expect(described.$schema).toContain("2020-12");
  expect(described.properties.port.description).toContain("Port to listen on");
});

test("usage --format types declares optional text, beside a framework's own declaration", () => {
  const { run, write, cwd } = project({
    "env.config.ts": `import * as env from "envcodec";
      export default { nodeEnv: env.string(), "a.b": env.int({ description: "Ends */ here" }), pin: env.secret(),
        level: env.oneOf(["a", "b"], { aliases: ["OLD"] }), peers: env.list({ host: env.string() }) };`,
    "next.d.ts": 'declare namespace NodeJS { interface ProcessEnv { readonly NODE_ENV: "production" | "test" } }',
    "use.ts": `process.env.LEVEL = "A";
      export const text: string | undefined = process.env.PIN_FILE ?? process.env.OLD;
      // @ts-expect-error It may come from a file.
      export const pin: string = process.env.PIN;`,
  });
  const { stdout } = run("usage --format types");
  expect(stdout).toContain("   * Ends *\\/ here\n");
  // A .d.ts file would not be checked.
  write("declared.ts", stdout);
  const files = ["declared.ts", "next.d.ts", "use.ts"].map((file) => join(cwd, file));
  expect(typeErrors(files, { noPropertyAccessFromIndexSignature: true })).toEqual([]);
});

test("a secret's file has the name that its field reads", () => {
  const schema =
    'import * as env from "envcodec"; export default env.schema({ pin: env.secret() }, { naming: "lower" });';
  const { run } = project({ "env.config.mjs": schema });
  expect(run("usage --format deno").stdout).toBe("--allow-env=pin,pin_file\n");
  expect(run("usage --format types").stdout).toContain("  pin_file?: string");
});

test("the Deno flag covers a map whose keys are listed, and the items under an alias", () => {
  const schema = `import * as env from "envcodec";
    export default { db: env.map({ host: env.string() }, { keysFrom: "names" }), ids: env.list(env.int(), { aliases: ["OLD"] }) };`;
  const main =
    'import { load } from "envcodec/deno"; import schema from "./env.config.mjs"; console.log(JSON.stringify(load(schema)));';
  const { run, cwd } = project({ "env.config.mjs": schema, "main.mjs": main });
  const flag = run("usage --format deno").stdout.trim();
  expect(flag).not.toContain("<");
  const env = { ...QUIET, DB_NAMES: "a", DB_A_HOST: "h", OLD_0: "1" };
  const { stdout } = spawnSync(COMMANDS.deno[0], ["run", flag, "main.mjs"], { cwd, env, encoding: "utf8" });
  expect(JSON.parse(stdout)).toEqual({ db: { a: { host: "h" } }, ids: [1] });
});
