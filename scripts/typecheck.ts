import { resolve } from "node:path";
import ts from "typescript";

/** Settings as strict as a careful user's. */
export const USER_OPTIONS: ts.CompilerOptions = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  allowImportingTsExtensions: true,
  noUncheckedIndexedAccess: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  types: ["node"],
  typeRoots: [resolve("node_modules/@types")],
};

/** The compiler's complaints about some files. */
export function typeErrors(files: readonly string[], options: ts.CompilerOptions = {}): string[] {
  const host: ts.FormatDiagnosticsHost = {
    getCanonicalFileName: (name) => name,
    getCurrentDirectory: () => process.cwd(),
    getNewLine: () => "\n",
  };
  return ts
    .getPreEmitDiagnostics(ts.createProgram(files, { ...USER_OPTIONS, ...options }))
    .map((each) => ts.formatDiagnostic(each, host));
}
