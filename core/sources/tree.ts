import { fold } from "../text/case.ts";
import type { TreeLayer } from "./layer.ts";

/** What every place in one tree shares. */
type Traits = Pick<TreeLayer, "kind" | "origin" | "isExpanded" | "isSecret">;

/** A layer over a JavaScript value. */
export function tree(value: unknown, traits: Traits): TreeLayer {
  const members = value as Record<string, unknown>;
  return {
    ...traits,
    isTree: true,
    get: () => value,
    member(key) {
      const spelling = Object.hasOwn(members, key) ? key : Object.keys(members).find((own) => fold(own) === fold(key));
      return spelling === undefined ? undefined : tree(members[spelling], traits);
    },
    item: (key, isSecret) => tree(members[key], { ...traits, isSecret }),
  };
}

/** A layer over a typed value. Only a default may be given as text, and so only its references are expanded. */
export function typedTree(value: unknown, kind: "default" | "base" | "value"): TreeLayer {
  return tree(value, { kind, origin: () => ({ label: kind }), isExpanded: () => kind !== "default" });
}
