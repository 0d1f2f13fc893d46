import { deepStrictEqual } from "node:assert";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { COMPARABLE, expectedValue, flatFields, ordinaryFields, type Sample, variablesOf } from "./fields.ts";
import { LIBRARIES, type LibraryName, shapeSource } from "./libraries.ts";
import type { Runtime } from "./report.ts";
import { adapterOf, median, printRatios, runModule } from "./report.ts";

const ROUNDS = 41;

/** Programs that are timed side by side. Each declares its schema, reads once and exports the value. */
export interface Comparison {
  readonly title: string;
  readonly fields: readonly Sample[];
  readonly programs: Readonly<Record<string, string>>;
}

/** Times the import of each program, in fresh processes taken in turn. */
export function compare(folder: string, runtime: Runtime, { title, fields, programs }: Comparison): void {
  const contenders = Object.entries(programs).map(([name, source], at) => {
    const file = `./program-${at}.mjs`;
    writeFileSync(join(folder, file), source);
    return { name, file, times: [] as number[] };
  });
  for (let round = 0; round < ROUNDS; round++) {
    for (const { file, times } of contenders) {
      const source = `const start = performance.now();
        const { value } = await import("${file}");
        const time = performance.now() - start;
        console.log(JSON.stringify([time, ${COMPARABLE}(value)]));`;
      const [time, value] = runModule<[number, unknown]>(folder, source, runtime);
      deepStrictEqual(value, expectedValue(fields));
      times.push(time);
    }
  }
  // A shared machine has slow spells, so each time is set against envcodec's in the same round.
  const own = contenders[0]?.times ?? [];
  const figures = contenders.map(({ name, times }) => {
    const ratio = median(times.map((time, round) => time / (own[round] as number)));
    return [name, median(own) * ratio];
  });
  printRatios(`${title}, on ${runtime}`, "ms", Object.fromEntries(figures));
}

function program(name: LibraryName, fields: readonly Sample[], input: string): string {
  const { imports, reader } = LIBRARIES[name];
  return `${imports} export const value = ${reader(shapeSource(name, fields))}(${input});`;
}

function fromObject(title: string, fields: readonly Sample[], names: readonly LibraryName[]): Comparison {
  const input = JSON.stringify(variablesOf(fields));
  return { title, fields, programs: Object.fromEntries(names.map((name) => [name, program(name, fields, input)])) };
}

/** A package that only holds the value. It shows what importing anything at all costs. */
function addEmptyPackage(folder: string, fields: readonly Sample[]): string {
  const root = join(folder, "node_modules/empty");
  mkdirSync(root, { recursive: true });
  writeFileSync(join(root, "package.json"), '{ "type": "module", "exports": "./index.js" }');
  writeFileSync(join(root, "index.js"), `export const value = ${JSON.stringify(expectedValue(fields))};`);
  return 'export { value } from "empty";';
}

/** The manual's layout: the schema is made through `envcodec`, and loaded through the runtime's adapter. */
function fromFile(runtime: Runtime, fields: readonly Sample[], peers: readonly LibraryName[]): Comparison {
  const programs: Record<string, string> = {
    envcodec: `import * as env from "envcodec"; import { load } from "${adapterOf(runtime)}";
      export const value = load(env.schema(${shapeSource("envcodec", fields)}), { dotenv: true });`,
  };
  for (const name of peers) {
    programs[`dotenv + ${name}`] = `import dotenv from "dotenv"; dotenv.config({ quiet: true });
      ${program(name, fields, "process.env")}`;
  }
  return { title: "Cold start, ordinary schema from .env", fields, programs };
}

/** Cold starts: from a plain object, and from a `.env` file. The slower peers are run on Node alone. */
export function benchCold(folder: string, runtime: Runtime): void {
  const fields = ordinaryFields();
  const peers: LibraryName[] = runtime === "node" ? ["valibot", "envalid", "t3-env"] : ["valibot"];
  const ordinary = fromObject("Cold start, ordinary schema", fields, ["envcodec", ...peers]);
  const programs = { ...ordinary.programs, "an empty package": addEmptyPackage(folder, fields) };
  compare(folder, runtime, { ...ordinary, programs });

  const lines = Object.entries(variablesOf(fields)).map(([name, text]) => `${name}=${text}\n`);
  writeFileSync(join(folder, ".env"), lines.join(""));
  compare(folder, runtime, fromFile(runtime, fields, peers));
  compare(folder, runtime, fromObject("Cold start, flat schema", flatFields(40), ["envcodec", "valibot"]));
}
