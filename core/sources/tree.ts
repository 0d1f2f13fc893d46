import { fold } from "../text/case.ts";
import type { TreeLayer } from "./layer.ts";

/** What every place in one tree shares. */
type Traits = Pick<TreeLayer, "kind" | "origin" | "where" | "isExpanded" | "isSecret">;

/** A layer at one place in a JavaScript value. It is a class since an engine can inline a shared `get`, and no closure. */
class ValueLayer {
  readonly isTree = true;
  readonly #value: unknown;
  readonly #traits: Traits;

  constructor(value: unknown, traits: Traits) {
    this.#value = value;
    this.#traits = traits;
  }

  get(): unknown {
    return this.#value;
  }

  member(key: string): TreeLayer | undefined {
    const members = this.#value as Record<string, unknown>;
    const spelling = Object.hasOwn(members, key) ? key : Object.keys(members).find((own) => fold(own) === fold(key));
    return spelling === undefined ? undefined : tree(members[spelling], this.#traits);
  }

  item(key: string, isSecret?: () => boolean): TreeLayer {
    return tree((this.#value as Record<string, unknown>)[key], { ...this.#traits, isSecret });
  }
}

/** A layer over a JavaScript value. */
export function tree(value: unknown, traits: Traits): TreeLayer {
  return Object.assign(new ValueLayer(value, traits), traits);
}

/** A layer over a typed value. Only a default may be given as text, and so only its references are expanded. */
export function typedTree(value: unknown, kind: "default" | "base" | "force" | "value"): TreeLayer {
  return tree(value, { kind, origin: () => ({ label: kind }), isExpanded: () => kind !== "default" });
}
