import { deepStrictEqual } from "node:assert";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expectedValue, LIBRARIES, type LibraryName, samples, shapeSource, variablesOf } from "./fields.ts";
import { median, printRatios, runModule } from "./report.ts";

const ROUNDS = 31;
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

/** Cold starts: from a plain object, and from a `.env` file. */
export function benchCold(folder: string): void {
  const variables = variablesOf(fields);
  const everyone = ["envcodec" as const, ...PEERS];
  compare(folder, "Cold start, 40 fields", Object.fromEntries(everyone.map((name) => [name, program(name, JSON.stringify(variables))])));

  writeFileSync(join(folder, ".env"), fields.map(({ name, text }) => `${name}=${text}\n`).join(""));
  const withDotenv = 'import dotenv from "dotenv"; dotenv.config({ quiet: true });';
  compare(folder, "Cold start, 40 fields from .env", {
    envcodec: `import * as env from "envcodec/node"; export const value = env.load(env.schema(${shapeSource("envcodec", fields)}), { dotenv: true });`,
    ...Object.fromEntries(PEERS.map((name) => [`dotenv + ${name}`, program(name, "process.env", withDotenv)])),
  });
}
