import { chmodSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { fails, ON_WINDOWS, project, root } from "../test-project.ts";

test("compiled TypeScript is kept between calls, and never outlives its source", () => {
  const schema = 'import * as env from "envcodec"; import { port } from "./port.ts"; export default { port };';
  const port = (value) =>
    `import * as env from "envcodec"; export const port = env.port({ default: ${value} as number });`;
  const { run, cwd } = project({ "env.config.ts": schema, "port.ts": port(1) });
  expect(run("explain").stdout).toMatch(/PORT +1 /);
  expect(readdirSync(join(root, "node_modules/.cache/envcodec")).join()).toContain("port.ts.");
  writeFileSync(join(cwd, "port.ts"), port(2));
  expect(run("explain").stdout).toMatch(/PORT +2 /);
});

const WITH_PORT = 'import * as env from "envcodec"; export default { port: env.port({ default: port }) };';
const importing = (specifier) => `import { port } from "${specifier}";\n${WITH_PORT}`;
const portOf = ({ run }, given) => /^PORT +(\d+)/m.exec(run("explain", given).stdout)?.[1];
const cache = join(root, "node_modules/.cache/envcodec");

test.each(["./port.ts", "./port", "./port.js"])("the compiler is not loaded while nothing changes: %s", (specifier) => {
  const { run, write } = project({
    "env.config.ts": importing(specifier),
    "port.ts": "export const port: number = 1;",
    "spy.cjs": 'process.on("exit", () => console.log(Object.keys(require.cache).some((path) => /jiti/.test(path))));',
  });
  const check = () => run("check", { variables: { NODE_OPTIONS: "--require ./spy.cjs" } }).stdout.split("\n")[1];
  expect([check(), check()]).toEqual(["true", "false"]);
  write("port.ts", "export const port: number = 2;");
  expect([check(), check()]).toEqual(["true", "false"]);
});

test("an import follows a file that appears, and a package that is upgraded", () => {
  const local = project({ "env.config.ts": importing("./port"), "port.ts": "export const port = 1;" });
  expect(portOf(local)).toBe("1");
  local.write("port.js", "export const port = 2;");
  expect(portOf(local)).toBe("2");

  const packaged = project({ "env.config.ts": importing("ports") });
  for (const version of ["1", "2"]) {
    packaged.write("node_modules/ports/package.json", JSON.stringify({ exports: { import: `./v${version}.mjs` } }));
    packaged.write(`node_modules/ports/v${version}.mjs`, `export const port = ${version};`);
    expect(portOf(packaged)).toBe(version);
  }
});

test.each(ON_WINDOWS ? ["node"] : ["node", "node24"])(
  "on %s, folders, JSON, circles and TypeScript packages load",
  (node) => {
    const files = {
      "env.config.ts": importing("./a.ts"),
      "a.ts": `import { one } from "./folder"; import json from "./two.json"; import { four } from "typed";
      import { eight } from "./b.ts"; import { basename } from "path"; export function half() { return 4; }
      const named = basename(__filename) === "a.ts" && import.meta.url.endsWith("/a.ts") ? 16 : 0;
      export const port = one + json.two + four + eight() + named + require("./c.ts").more;`,
      "b.ts": 'import { half } from "./a.ts"; export const eight = (): number => half() * 2;',
      "c.ts": "export const more: number = 32;",
      "folder/index.ts": "export const one: number = 1;",
      "two.json": '{ "two": 2 }',
      "node_modules/typed/package.json": '{ "main": "index.ts" }',
      "node_modules/typed/index.ts": "enum N { Four = 4 } export const four = N.Four;",
    };
    const folder = project(files, node);
    expect([portOf(folder), portOf(folder)]).toEqual(["63", "63"]);
  },
);

test("a syntax error names its file and line, at every call", () => {
  const { run } = project({ "env.config.ts": importing("./port.ts"), "port.ts": "\nexport const port = {{" });
  for (const _ of [1, 2]) expect(run("check")).toEqual(fails(2, "port.ts:2:"));
});

test.skipIf(ON_WINDOWS)("a cache that is damaged, or open to other users, is not used", () => {
  const folder = project({ "env.config.ts": importing("./open.ts"), "open.ts": "export const port = 1;" });
  expect(portOf(folder)).toBe("1");
  const entry = join(
    cache,
    readdirSync(cache).find((name) => name.startsWith("open.ts")),
  );
  const kept = JSON.parse(readFileSync(entry, "utf8"));
  const change = () => writeFileSync(entry, JSON.stringify({ ...kept, code: "exports.port = 2;" }));
  change();
  expect(portOf(folder)).toBe("2");
  chmodSync(cache, 0o777);
  expect(portOf(folder)).toBe("1");
  chmodSync(cache, 0o700);
  chmodSync(entry, 0o666);
  expect(portOf(folder)).toBe("1");
  writeFileSync(entry, "{");
  expect(portOf(folder)).toBe("1");
});
