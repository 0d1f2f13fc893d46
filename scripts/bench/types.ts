import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { flatFields } from "./fields.ts";
import { LIBRARIES, shapeSource } from "./libraries.ts";
import { median, printRatios, runModule } from "./report.ts";

type Name = "envcodec" | "zod";

/** What one run of the compiler took. */
interface Cost {
  readonly instantiations: number;
  /** Milliseconds for the program's own file, once the declarations are read. */
  readonly checking: number;
  /** Milliseconds with the reading of the declarations. */
  readonly total: number;
}

const ROUNDS = 7;

/** A program with 400 fields in 40 groups, which uses each of them. */
function programSource(name: Name): string {
  const fields = flatFields(10);
  const object = (shape: string): string => (name === "zod" ? `z.object(${shape})` : shape);
  const groups = Array.from({ length: 40 }, (_, at) => `group${at}`);
  const shape = `{ ${groups.map((group) => `${group}: ${object(shapeSource(name, fields))}`).join(", ")} }`;
  const uses = groups.flatMap((group) =>
    fields.map((field) => `value.${group}.${field.name} satisfies ${typeof field.value};`),
  );
  const read = name === "zod" ? `z.object(${shape}).parse({})` : `env.unmarshal(env.schema(${shape}), {})`;
  return `${LIBRARIES[name].imports}\nconst value = ${read};\n${uses.join("\n")}`;
}

/** Checks the program in a new process, as `tsc` would. */
function costOf(folder: string, name: Name): Cost {
  const file = join(folder, "types.mts");
  writeFileSync(file, programSource(name));
  const source = `import ts from ${JSON.stringify(import.meta.resolve("typescript"))};
    const file = ${JSON.stringify(file)};
    const started = performance.now();
    const program = ts.createProgram([file], { strict: true, skipLibCheck: true, types: [], module: ts.ModuleKind.NodeNext });
    program.getTypeChecker();
    const ready = performance.now();
    const [problem] = program.getSemanticDiagnostics(program.getSourceFile(file));
    if (problem) throw new Error(ts.flattenDiagnosticMessageText(problem.messageText, " "));
    const ended = performance.now();
    console.log(JSON.stringify({ instantiations: program.getInstantiationCount(), checking: ended - ready, total: ended - started }));`;
  return runModule<Cost>(folder, source);
}

/** The cost of type-checking. */
export function benchTypes(folder: string): void {
  const rounds = Array.from({ length: ROUNDS }, () => ({
    envcodec: costOf(folder, "envcodec"),
    zod: costOf(folder, "zod"),
  }));
  const middle = (key: keyof Cost): Record<Name, number> => ({
    envcodec: median(rounds.map(({ envcodec }) => envcodec[key])),
    zod: median(rounds.map(({ zod }) => zod[key])),
  });
  printRatios("Type-checking 400 nested fields", "types", middle("instantiations"));
  printRatios("The time for that file alone", "ms", middle("checking"));
  printRatios("The time with reading the declarations", "ms", middle("total"));
}
