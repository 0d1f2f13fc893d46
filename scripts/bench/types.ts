import { writeFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { flatFields } from "./fields.ts";
import { LIBRARIES, shapeSource } from "./libraries.ts";
import { printRatios } from "./report.ts";

/** The type instantiations that it takes to check 200 fields in 20 groups, with each field used. */
function instantiations(folder: string, name: "envcodec" | "zod"): number {
  const fields = flatFields(10);
  const object = (shape: string): string => (name === "zod" ? `z.object(${shape})` : shape);
  const groups = Array.from({ length: 20 }, (_, at) => `group${at}`);
  const shape = `{ ${groups.map((group) => `${group}: ${object(shapeSource(name, fields))}`).join(", ")} }`;
  const uses = groups.flatMap((group) =>
    fields.map((field) => `value.${group}.${field.name} satisfies ${typeof field.value};`),
  );
  const read = name === "zod" ? `z.object(${shape}).parse({})` : `env.unmarshal(env.schema(${shape}), {})`;
  const file = join(folder, "types.mts");
  writeFileSync(file, `${LIBRARIES[name].imports}\nconst value = ${read};\n${uses.join("\n")}`);

  const program = ts.createProgram([file], {
    strict: true,
    skipLibCheck: true,
    noEmit: true,
    types: [],
    module: ts.ModuleKind.NodeNext,
  });
  const [problem] = ts.getPreEmitDiagnostics(program);
  if (problem) throw new Error(ts.flattenDiagnosticMessageText(problem.messageText, "\n"));
  return program.getInstantiationCount();
}

/** The cost of type-checking. */
export function benchTypes(folder: string): void {
  printRatios("Type-checking 200 nested fields", "types", {
    envcodec: instantiations(folder, "envcodec"),
    zod: instantiations(folder, "zod"),
  });
}
