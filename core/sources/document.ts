import { fail } from "../problems/error.ts";
import type { Origin } from "../problems/issue.ts";
import { snakeCase } from "../text/case.ts";
import { type Parsed, toParsed } from "../text/parsed.ts";
import { DocumentLayer } from "./document-layer.ts";
import type { FlatLayer } from "./layer.ts";
import type { Environment } from "./source.ts";
import { view } from "./view.ts";

/** A document as variables, for use without a schema: `db.poolSize` is `DB_POOL_SIZE`, and items go by index. */
function asVariables(root: Parsed, label: string): FlatLayer {
  const leaves = new Map<string, Parsed>();
  function add(name: string, parsed: Parsed): void {
    const children = [...(parsed.items?.entries() ?? parsed.members ?? [])];
    const start = name ? `${name}_` : "";
    for (const [key, child] of children) add(start + snakeCase(String(key)), child);
    if (!name || parsed.value === null || children.length) return;
    if (leaves.has(name))
      fail("invalid", name, "is what two keys come to as a variable: rename one", { label, line: parsed.line });
    leaves.set(name, parsed);
  }
  add("", root);
  return {
    get: (name) => leaves.get(name)?.text ?? leaves.get(name)?.value,
    names: () => leaves.keys(),
    origin: () => ({ label }),
    isSecret: (name) => !!leaves.get(name)?.isSecret,
  };
}

/** A parsed config file as a source. */
export function parsedSource(root: Parsed, label: string): Environment {
  if (!root.members && root.value !== null) {
    const got = root.items ? "a list" : "a single value";
    fail("invalid", label, `expected settings by name, got ${got}`, { label, line: root.line });
  }
  const origin = ({ line }: Parsed): Origin => (line ? { label, line } : { label });
  let variables: FlatLayer | undefined;
  return view((context) => {
    if (context) return [new DocumentLayer(root, { context, kind: "document", where: () => "", origin })];
    variables ??= asVariables(root, label);
    return [variables];
  }, label);
}

/** Parsed JSON, YAML, TOML or XML as a source. Keys match fields whatever their case or word separator. */
export function document(tree: unknown, label: string = "document"): Environment {
  return parsedSource(toParsed(tree, label), label);
}
