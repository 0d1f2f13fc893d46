import { COMPARABLE, expectedValue, flatFields, ordinaryFields, variablesOf } from "./fields.ts";
import { LIBRARIES, type LibraryName, shapeSource } from "./libraries.ts";
import type { Runtime } from "./report.ts";
import { median, printRatios, runModule } from "./report.ts";

/** What an engine inlines differs from one process to the next, and moves a ratio by a tenth. */
const PROCESSES = 5;

/** Times functions of one input side by side, in short batches taken in turn, after checking their results. */
function race(
  folder: string,
  runtime: Runtime,
  title: string,
  imports: string,
  contenders: Readonly<Record<string, string>>,
  input: unknown,
  expected: unknown,
): void {
  const source = `${imports}
    import { deepStrictEqual } from "node:assert";
    const input = JSON.parse(${JSON.stringify(JSON.stringify(input))});
    const contenders = [${Object.values(contenders).join(", ")}];
    for (const each of contenders) deepStrictEqual(${COMPARABLE}(each(input)), ${JSON.stringify(expected)});
    const times = contenders.map(() => []);
    for (let round = -10; round < 11; round++) {
      contenders.forEach((each, at) => {
        const start = performance.now();
        let calls = 0;
        for (; performance.now() - start < 15; calls += 20) for (let call = 0; call < 20; call++) globalThis.kept = each(input);
        if (round >= 0) times[at].push(((performance.now() - start) * 1000) / calls);
      });
    }
    console.log(JSON.stringify(times));`;
  const runs = Array.from({ length: PROCESSES }, () => runModule<number[][]>(folder, source, runtime).map(median));
  // The figures of one process stay together, since the machine's speed drifts.
  const ratioOf = ([own = 0, peer = 1]: readonly number[]): number => own / peer;
  const middle = runs.sort((a, b) => ratioOf(a) - ratioOf(b))[PROCESSES >> 1] as number[];
  printRatios(
    `${title}, on ${runtime}`,
    "µs",
    Object.fromEntries(Object.keys(contenders).map((name, at) => [name, middle[at] as number])),
  );
}

/** A warm read of 40 fields from a plain object: the ordinary schema, then the flat one. */
export function benchRead(folder: string, runtime: Runtime): void {
  const names = Object.keys(LIBRARIES) as LibraryName[];
  const imports = names.filter((name) => !name.startsWith("zod")).map((name) => LIBRARIES[name].imports);
  for (const [kind, fields] of Object.entries({ ordinary: ordinaryFields(), flat: flatFields(40) })) {
    const readers = Object.fromEntries(names.map((name) => [name, LIBRARIES[name].reader(shapeSource(name, fields))]));
    const title = `Warm read, ${kind} schema`;
    race(folder, runtime, title, imports.join("\n"), readers, variablesOf(fields), expectedValue(fields));
  }
}

/** Parsing 100 variables, without references and with them. */
export function benchParse(folder: string, runtime: Runtime): void {
  const imports = `import { parseDotenv } from "envcodec"; import dotenv from "dotenv";
    import { expand } from "dotenv-expand"; import { parseEnv } from "node:util";`;
  const variables = variablesOf(flatFields(100));
  const pairs = Object.entries(variables);
  const line = ([name, text]: [string, string], at: number): string =>
    `${at % 10 ? "" : "# A section\n"}${name}=${at % 5 ? text : `"${text}"`}\n`;
  const plain = {
    envcodec: "(text) => parseDotenv(text)",
    "dotenv, fast": "(text) => dotenv.parse(text, { fast: true })",
    "util.parseEnv": "(text) => parseEnv(text)",
  };
  race(folder, runtime, "Parsing 100 variables", imports, plain, pairs.map(line).join(""), variables);

  const refer = (value: (earlier: [string, string]) => string): [string, string][] =>
    pairs.map(([name, text], at) => [name, at % 6 === 5 ? `${value(pairs[at - 3] as [string, string])}/path` : text]);
  const expanding = {
    envcodec: plain.envcodec,
    "dotenv + dotenv-expand": "(text) => expand({ parsed: dotenv.parse(text), processEnv: {} }).parsed",
  };
  const text = refer(([name]) => `\${${name}}`)
    .map(line)
    .join("");
  race(
    folder,
    runtime,
    "Parsing 100 variables with references",
    imports,
    expanding,
    text,
    Object.fromEntries(refer(([, value]) => value)),
  );
}
