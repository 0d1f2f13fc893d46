import type { Layer } from "./layer.ts";

/** Whether a value is an object literal or parsed JSON, from this realm or another. */
export function isPlain(value: unknown): value is Record<string, unknown> {
  return (
    typeof value === "object" && !!value && !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? Object.prototype)
  );
}

/** A key without its case and word separators, so that `poolSize` matches `POOL-SIZE`. */
export function fold(key: string): string {
  return key.replace(/[-_. ]/g, "").toLowerCase();
}

/** A layer over a JavaScript value. Its children share its `traits`. */
export function tree(value: unknown, traits: Pick<Layer, "origin" | "typed" | "keepsEmpty" | "literal">): Layer {
  const { origin, typed, keepsEmpty, literal } = traits;
  const members = value as Record<string, unknown>;
  return {
    origin,
    typed,
    keepsEmpty,
    literal,
    get: () => value,
    child(key, exact) {
      const own =
        exact || Object.hasOwn(members, key) ? key : Object.keys(members).find((each) => fold(each) === fold(key));
      return own === undefined ? undefined : tree(members[own], traits);
    },
  };
}

/** A layer over a finished value, such as `base` or a default. */
export function typedTree(value: unknown, label: string, literal?: boolean): Layer {
  return tree(value, { origin: () => ({ label }), typed: true, keepsEmpty: true, literal });
}

/** Whether a layer holds a default. Unlike `base`, a default may be given as text, which is parsed and expanded. */
export function isDefault({ typed, literal }: Layer): boolean {
  return !!typed && !literal;
}

/** Whether what a layer gave is a finished value, as opposed to input that is still to be parsed. */
export function isFinished(raw: unknown, layer: Layer): boolean {
  return !!layer.typed && !(typeof raw === "string" && isDefault(layer));
}
