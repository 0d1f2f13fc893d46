import { deepStrictEqual } from "node:assert";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { expectedValue, LIBRARIES, type LibraryName, samples, shapeSource, variablesOf } from "./fields.ts";
import { median, printRatios, runModule } from "./report.ts";

const ROUNDS = 61;
const fields = samples(40);
const PEERS: readonly LibraryName[] = ["valibot", "envalid", "t3-env"];

/** Times the import of each program, which declares its schema and reads once, in processes taken in turn. */
function compare(folder: string, title: string, programs: Readonly<Record<string, string>>): void {
  const times = Object.entries(programs).map(([name, source], at) => {
    writeFileSync(join(folder, `program-${at}.mjs`), source);
    return { name, at, taken: [] as number[] };
  });
  for (let round = 0; round < ROUNDS; round++) {
    for (const { at, taken } of times) {
      const source = `const start = performance.now();
        const { value } = await import("./program-${at}.mjs");
        const time = performance.now() - start;
        console.log(JSON.stringify([time, { ...value }]));`;
      const [time, value] = runModule<[number, unknown]>(folder, source);
      deepStrictEqual(value, expectedValue(fields));
      taken.push(time);
    }
  }
  printRatios(title, "ms", Object.fromEntries(times.map(({ name, taken }) => [name, median(taken)])));
}

function program(name: LibraryName, input: string, prelude: string = ""): string {
  const { imports, reader } = LIBRARIES[name];
  return `${imports} ${prelude} export const value = ${reader(shapeSource(name, fields))}(${input});`;
}

function addPackage(folder: string, name: string, source: string): void {
  const root = join(folder, "node_modules", name);
  mkdirSync(root);
  writeFileSync(join(root, "package.json"), '{ "type": "module", "exports": "./index.js" }');
  writeFileSync(join(root, "index.js"), source);
}

/** Cold starts: from a plain object, and from a `.env` file. */
export function benchCold(folder: string): void {
  const variables = variablesOf(fields);
  const everyone = ["envcodec" as const, ...PEERS];
  const programs = Object.fromEntries(everyone.map((name) => [name, program(name, JSON.stringify(variables))]));

  // The floors show where the time goes: a package that does nothing, and one of only the code that this program can reach.
  const stdin = {
    contents: 'export { schema, unmarshal, string, int, boolean, oneOf } from "envcodec";',
    resolveDir: folder,
  };
  addPackage(
    folder,
    "reachable",
    buildSync({ stdin, bundle: true, minify: true, format: "esm", write: false }).outputFiles[0]?.text ?? "",
  );
  addPackage(folder, "empty", `export const value = ${JSON.stringify(expectedValue(fields))};`);
  compare(folder, "Cold start, 40 fields", {
    ...programs,
    "floor: an empty package": 'export { value } from "empty";',
    "floor: envcodec tree-shaken": programs.envcodec?.replace('"envcodec"', '"reachable"') ?? "",
  });

  writeFileSync(join(folder, ".env"), fields.map(({ name, text }) => `${name}=${text}\n`).join(""));
  const withDotenv = 'import dotenv from "dotenv"; dotenv.config({ quiet: true });';
  compare(folder, "Cold start, 40 fields from .env", {
    envcodec: `import * as env from "envcodec/node"; export const value = env.load(env.schema(${shapeSource("envcodec", fields)}), { dotenv: true });`,
    ...Object.fromEntries(PEERS.map((name) => [`dotenv + ${name}`, program(name, "process.env", withDotenv)])),
  });
}
