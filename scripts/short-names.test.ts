import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { SHORT_NAMES } from "./short-names.ts";
import { USER_OPTIONS } from "./typecheck.ts";

const names = Object.keys(SHORT_NAMES);

/** The property that an identifier names, with the type that has it, if it names one. */
function ownerOf(node, checker) {
  const { parent } = node;
  if (ts.isPropertyAccessExpression(parent) && parent.name === node)
    return checker.getTypeAtLocation(parent.expression);
  if (ts.isObjectLiteralExpression(parent.parent) && parent.name === node)
    return checker.getContextualType(parent.parent) ?? checker.getUnknownType();
  if (ts.isObjectBindingPattern(parent.parent) && (parent.propertyName ?? parent.name) === node)
    return checker.getTypeAtLocation(parent.parent);
}

/** The uses of some properties in the adapters, on an object whose type does not have them from the core. */
function foreignUses(properties) {
  const files = readdirSync("adapters", { recursive: true, encoding: "utf8" })
    .filter((file) => !file.startsWith("cli") && /(?<!\.test|\.test-d|\.d)\.ts$/.test(file))
    .map((file) => join("adapters", file));
  const program = ts.createProgram(files, USER_OPTIONS);
  const checker = program.getTypeChecker();
  const isFromCore = (type, name) =>
    (type.isUnion() ? type.types : [type])
      .flatMap((each) => each.getProperty(name)?.declarations ?? [])
      .some((declaration) => relative(".", declaration.getSourceFile().fileName).startsWith("core"));
  const uses = new Set();
  function visit(node) {
    const owner = ts.isIdentifier(node) && properties.includes(node.text) && ownerOf(node, checker);
    if (owner && !isFromCore(owner, node.text)) uses.add(`${node.text} in ${node.getSourceFile().fileName}`);
    node.forEachChild(visit);
  }
  for (const file of files) visit(program.getSourceFile(file));
  return [...uses].map((use) => use.replace(/ in .*adapters/, " in adapters"));
}

test("no shortened property is one of a host, a dependency or a request", () => {
  // Deno's permissions have a `variable`, which shows that the search finds one.
  expect(foreignUses([...names, "variable"])).toEqual(["variable in adapters/hosts/deno.ts"]);
});

test("no shortened property is part of the public API", () => {
  const api = readFileSync("scripts/api/exports.txt", "utf8");
  expect(names.filter((name) => new RegExp(`(^|[{;]|readonly) *${name}\\??[:(]`, "m").test(api))).toEqual([]);
});
