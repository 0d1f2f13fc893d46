// The reads that we find in tokens must be those that TypeScript's own parser and binder show.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import ts from "typescript";
import { expect, test } from "vitest";
import { mayHoldReads, readsIn } from "./reads.ts";

const HOST = ts.createCompilerHost({});
/** TypeScript takes seconds to bind the few bundles that are larger. */
const LARGEST = 30_000;
const K = ts.SyntaxKind;
const GLOBALS = {
  process: "process",
  Bun: "process",
  Deno: "deno",
  globalThis: "global",
  global: "global",
  window: "global",
  self: "global",
};
const MEMBERS = {
  global: GLOBALS,
  process: { env: "env", default: "process" },
  meta: { env: "env" },
  deno: { env: "denoEnv" },
  denoEnv: { get: "getter", has: "getter", toObject: "copier" },
};
const own = (table, key) => (table && Object.hasOwn(table, key) ? table[key] : undefined);
const isWrapper = (node) =>
  ts.isParenthesizedExpression(node) ||
  ts.isAssertionExpression(node) ||
  ts.isNonNullExpression(node) ||
  ts.isSatisfiesExpression(node);
const isOperator = (node, ...kinds) => ts.isBinaryExpression(node) && kinds.includes(node.operatorToken.kind);
const ofModule = (node) => (node && /^((node:)?process|bun)$/.test(node.text) ? "process" : undefined);

function keyOf(node) {
  if (isWrapper(node) || ts.isComputedPropertyName(node)) return keyOf(node.expression);
  return ts.isStringLiteralLike(node) || ts.isNumericLiteral(node) ? node.text : "*";
}
const nameOf = (node) => (ts.isIdentifier(node) ? node.text : keyOf(node));
const memberName = (node) => (node.name ? node.name.text : keyOf(node.argumentExpression));

/** Works backwards from each access to what its object is, where we work forwards from each object. */
function readsByTypeScript(file, text) {
  const source = ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true);
  const host = { ...HOST, getSourceFile: () => source };
  const program = ts.createProgram([file], { allowJs: true, noLib: true, noResolve: true, types: [] }, host);
  const checker = program.getTypeChecker();
  const nodes = [];
  function collect(node) {
    nodes.push(node);
    node.forEachChild(collect);
  }
  collect(source);
  const symbolOf = (name) => checker.resolveName(name.text, name, ts.SymbolFlags.Value | ts.SymbolFlags.Alias, true);
  const assignments = nodes.filter((node) => isOperator(node, K.EqualsToken) && ts.isIdentifier(node.left));
  const first = (list) => list.reduce((found, node) => found ?? holderOf(node), undefined);
  const known = new Map();

  function declared(node) {
    if (ts.isImportSpecifier(node))
      return own(MEMBERS[ofModule(node.parent.parent.parent.moduleSpecifier)], (node.propertyName ?? node.name).text);
    if (ts.isImportClause(node) || ts.isNamespaceImport(node))
      return ofModule(ts.findAncestor(node, ts.isImportDeclaration)?.moduleSpecifier);
    const given = node.initializer && holderOf(node.initializer);
    if (given || !ts.isBindingElement(node) || !ts.isObjectBindingPattern(node.parent)) return given;
    const outer = declared(node.parent.parent);
    return node.dotDotDotToken ? outer : own(MEMBERS[outer], nameOf(node.propertyName ?? node.name));
  }

  function named(node) {
    const symbol = symbolOf(node);
    // In a JavaScript file, an assignment to a global's member counts as its declaration.
    const declarations = symbol?.declarations?.filter((each) => !ts.isIdentifier(each)) ?? [];
    if (!declarations.length && own(GLOBALS, node.text)) return GLOBALS[node.text];
    const id = symbol ?? node.text;
    if (known.has(id)) return known.get(id);
    known.set(id, undefined);
    const assigned = assignments.filter(({ left }) => left.text === node.text && symbolOf(left) === symbol);
    known.set(id, declarations.map(declared).find(Boolean) ?? first(assigned.map(({ right }) => right)));
    return known.get(id);
  }

  function holderOf(node) {
    if (isWrapper(node) || ts.isAwaitExpression(node)) return holderOf(node.expression);
    if (ts.isIdentifier(node)) return named(node);
    if (ts.isMetaProperty(node)) return "meta";
    if (ts.isAccessExpression(node)) return own(MEMBERS[holderOf(node.expression)], memberName(node));
    if (ts.isConditionalExpression(node)) return first([node.whenTrue, node.whenFalse]);
    if (isOperator(node, K.BarBarToken, K.QuestionQuestionToken)) return first([node.left, node.right]);
    if (isOperator(node, K.AmpersandAmpersandToken)) return holderOf(node.right);
    if (ts.isObjectLiteralExpression(node))
      return first(node.properties.filter(ts.isSpreadAssignment).map((each) => each.expression));
    if (!ts.isCallExpression(node)) return undefined;
    const callee = node.expression.getText();
    if (callee === "require" || callee === "import") return ofModule(node.arguments[0]);
    if (/^Object\.(assign|freeze|create)$/.test(callee)) return first(node.arguments);
    return holderOf(node.expression) === "copier" ? "env" : undefined;
  }

  function isOnlyWritten(node) {
    const { parent } = node;
    if (isWrapper(parent)) return isOnlyWritten(parent);
    return ts.isDeleteExpression(parent) || (isOperator(parent, K.EqualsToken) && parent.left === node);
  }

  function readsAt(node) {
    if (ts.isAccessExpression(node) && holderOf(node.expression) === "env") {
      if (node.parent.expression === node && ts.isCallExpression(node.parent))
        return memberName(node) === "hasOwnProperty" ? [keyOf(node.parent.arguments[0])] : [];
      return isOnlyWritten(node) ? [] : [memberName(node)];
    }
    if (ts.isObjectBindingPattern(node) && declared(node.parent) === "env")
      return node.elements.filter((each) => !each.dotDotDotToken).map((each) => nameOf(each.propertyName ?? each.name));
    if (isOperator(node, K.EqualsToken) && ts.isObjectLiteralExpression(node.left) && holderOf(node.right) === "env")
      return node.left.properties.map(({ name }) => nameOf(name));
    if (isOperator(node, K.InKeyword) && holderOf(node.right) === "env") return [keyOf(node.left)];
    if (!ts.isCallExpression(node) || !node.arguments.length) return [];
    if (holderOf(node.expression) === "getter") return [keyOf(node.arguments[0])];
    const asks = /^(Object\.hasOwn|Reflect\.(get|has))$|\bhasOwnProperty\.call$/.test(node.expression.getText());
    return asks && holderOf(node.arguments[0]) === "env" ? [keyOf(node.arguments[1])] : [];
  }
  return { names: nodes.flatMap(readsAt).sort(), hasErrors: source.parseDiagnostics.length > 0 };
}

function ourReads(file, text) {
  const { reads, failedLine } = readsIn(file, text);
  return {
    names: reads.map(({ name, isComputed }) => (isComputed ? "*" : name)).sort(),
    hasErrors: failedLine !== undefined,
  };
}

/** Fills each `§` of a form with an expression, each `¶` with statements, each `Ω` with an object and each `Ñ` with a name. */
const { statements } = fc.letrec((tie) => {
  const holes = { "§": "expression", "¶": "statements", Ω: "object", Ñ: "name" };
  const form = (text) =>
    fc
      .tuple(...text.split(/([§¶ΩÑ])/).map((part) => (holes[part] ? tie(holes[part]) : fc.constant(part))))
      .map((parts) => parts.join(""));
  const anyOf = (maxDepth, ...texts) => fc.oneof({ maxDepth, depthSize: "xlarge" }, ...texts.map(form));
  return {
    name: fc.constantFrom("A", "B_2", "env", "default", "process"),
    object: anyOf(
      3,
      "process.env",
      "import.meta.env",
      "Bun.env",
      "e",
      "other",
      "process?.env",
      "process['env']",
      "x.process.env",
      "globalThis.process.env",
      "Deno.env.toObject()",
      "(Ω as any)",
      "(Ω ?? {})",
      "(x ? y : Ω)",
      "({ ...Ω })",
      "Ω!",
    ),
    expression: anyOf(
      4,
      "Ω.Ñ",
      "Ω?.Ñ",
      "Ω['Ñ']",
      "Ω?.[`Ñ`]",
      "Ω[x]",
      "Ω /* c */\n.Ñ",
      "('Ñ' in Ω)",
      "Deno.env.get('Ñ')",
      "'process.env.Ñ'",
      "/process.env.Ñ['`]/g",
      "`process.env.Ñ ${§} '`",
      "(§ / 2 / §)",
      "(§ < §)",
      "f<T>(§, §)",
      "(x ? § : §)",
      "({ e: §, [§]: 1 })",
      "((e) => §)",
      "(<T,>(process: T) => §)",
      "(<a b={§}>it's process.env.Ñ {§}</a>)",
      "(Ω.Ñ = §)",
      "(delete Ω.Ñ)",
    ),
    statement: anyOf(
      3,
      "void §;",
      "x = §\n",
      "// process.env.Ñ '\n",
      "{ const e = Ω; ¶ }",
      "{ let e; ¶ }",
      "if (§) /'/.test(§);",
      "{ const { Ñ: a, 'C': c = §, ...r } = Ω; r.Ñ }",
      "{ const { env: e } = process; ¶ }",
      "(function (e = Ω) { ¶ });",
      "(function () { ¶ { var e = process.env } });",
      "try { ¶ } catch (e) { ¶ }",
      "for (const e of [§]) { ¶ }",
      "for (const k in Ω) { ¶ }",
      "(class<T> { e = §; m(e: typeof process.env.A): void { ¶ } });",
    ),
    statements: fc.array(tie("statement"), { minLength: 1, maxLength: 3 }).map((all) => all.join("\n")),
  };
});

test("on generated programs", () => {
  let reads = 0;
  const agrees = (text) => {
    const expected = readsByTypeScript("a.tsx", text);
    // The forms can combine into text that TypeScript takes for broken type arguments.
    fc.pre(!expected.hasErrors);
    reads += expected.names.length;
    expect(ourReads("a.tsx", text)).toEqual(expected);
  };
  fc.assert(fc.property(statements, agrees), { seed: 23, numRuns: 100 });
  expect(reads).toBeGreaterThan(300);
});

test("on the packages in node_modules", () => {
  const files = readdirSync("node_modules", { recursive: true })
    .filter((file) => /(?<!\.d)\.[cm]?[jt]sx?$/.test(file) && !file.startsWith("."))
    .map((file) => join("node_modules", file))
    .filter((file) => statSync(file).isFile() && statSync(file).size < LARGEST);
  let reads = 0;
  for (const file of files) {
    const text = readFileSync(file, "utf8");
    if (!mayHoldReads(text, [])) continue;
    const expected = readsByTypeScript(file, text);
    reads += expected.names.length;
    expect.soft(ourReads(file, text), file).toEqual(expected);
  }
  expect(reads).toBeGreaterThan(200);
});
