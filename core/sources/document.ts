import { fail } from "../problems/error.ts";
import { snakeCase } from "../schema/naming.ts";
import { type Spot, toSpot } from "../text/parsed.ts";
import { spotLayer } from "./document-layer.ts";
import type { Layer } from "./layer.ts";
import type { Environment } from "./source.ts";
import { view } from "./view.ts";

/** A document as variables, for use without a schema: `db.poolSize` is `DB_POOL_SIZE`, and items go by index. */
function flatLayer(root: Spot, label: string): Layer {
  const spots = new Map<string, Spot>();
  function add(name: string, spot: Spot): void {
    const children = spot.items?.entries() ?? spot.members ?? [];
    for (const [key, child] of children) add((name && `${name}_`) + snakeCase(String(key)), child);
    if (!name || spot.value === null || spot.items?.length || spot.members?.size) return;
    if (spots.has(name))
      fail("invalid", name, "is what two keys come to as a variable: rename one", { label, line: spot.line });
    spots.set(name, spot);
  }
  add("", root);
  return {
    get: (name) => spots.get(name)?.text ?? spots.get(name)?.value,
    names: () => spots.keys(),
    origin: () => ({ label }),
  };
}

/** A tree of spots as a source. */
export function spotSource(root: Spot, label: string): Environment {
  if (!root.members && root.value !== null) {
    fail("invalid", label, `expected settings by name, got ${root.items ? "a list" : "a single value"}`, {
      label,
      line: root.line,
    });
  }
  let flat: Layer | undefined;
  return view((run) => {
    if (!run) {
      flat ??= flatLayer(root, label);
      return [flat];
    }
    const origin = ({ line }: Spot): { label: string; line?: number } => (line ? { label, line } : { label });
    return [spotLayer(root, { run, origin, where: "", traits: { merges: true } })];
  }, label);
}

/** Parsed JSON, YAML, TOML or XML as a source. Keys match fields whatever their case or word separator. */
export function document(tree: unknown, label: string = "document"): Environment {
  return spotSource(toSpot(tree, label), label);
}
