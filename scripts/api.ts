import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import ts from "typescript";
import { ENTRY_POINTS } from "./entry-points.ts";
import { USER_OPTIONS } from "./typecheck.ts";

const printer = ts.createPrinter({ removeComments: true });

/** The declarations of some exports, followed by those of the unexported types that they mention. */
function declarationsOf(checker: ts.TypeChecker, exports: readonly ts.Symbol[], seen: Set<string>): string[] {
  const queue = [...exports];
  const lines: string[] = [];
  for (const given of queue) {
    const symbol = given.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(given) : given;
    for (const node of symbol.declarations ?? []) {
      const file = node.getSourceFile();
      const text = printer
        .printNode(ts.EmitHint.Unspecified, node, file)
        .replace(/^declare /, "")
        .replace(/\$\d+\b/g, "");
      // These hold how fields work inside, which is no part of the promise.
      if (file.fileName.includes("node_modules") || seen.has(text) || symbol.name === "Definition") continue;
      seen.add(text);
      lines.push(text);
      const visit = (child: ts.Node): void => {
        const name = ts.isTypeReferenceNode(child)
          ? child.typeName
          : ts.isExpressionWithTypeArguments(child)
            ? child.expression
            : undefined;
        const target = name && checker.getSymbolAtLocation(name);
        if (target && !(target.flags & ts.SymbolFlags.TypeParameter)) queue.push(target);
        child.forEachChild(visit);
      };
      visit(node);
    }
  }
  return lines.sort();
}

/** The built package's exports with their types, each declaration once. */
export function describeExports(): string {
  const entries = Object.keys(ENTRY_POINTS);
  const program = ts.createProgram(
    readdirSync("dist").flatMap((file) => (file.endsWith(".d.ts") ? `dist/${file}` : [])),
    USER_OPTIONS,
  );
  const checker = program.getTypeChecker();
  const seen = new Set<string>();
  const sections = entries.map((entry) => {
    const exports = checker.getExportsOfModule(
      checker.getSymbolAtLocation(program.getSourceFile(`dist/${entry}.d.ts`) as ts.Node) as ts.Symbol,
    );
    const names = exports.map(({ name }) => name).sort();
    return [
      `== envcodec${entry === "index" ? "" : `/${entry.replace("-", "/")}`}`,
      `exports: ${names.join(", ")}`,
      ...declarationsOf(checker, exports, seen),
    ].join("\n");
  });
  return `${sections.join("\n\n")}\n`;
}

/** The built command's help, for itself and for each of its commands. */
export function describeCommand(): string {
  const help = (...words: string[]): string =>
    execFileSync(process.execPath, ["dist/cli.js", ...words, "--help"], { encoding: "utf8" });
  const names = help().match(/(?<=^ {2})[a-z]+/gm) ?? [];
  return [help(), ...names.map((name) => help(name))].join("\n");
}
