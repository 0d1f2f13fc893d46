import { PRIVATE_KEY } from "../sources/ciphertext.ts";
import type { NameTest } from "../sources/context.ts";
import type { Layer } from "../sources/layer.ts";
import type { Assignment } from "./resolve.ts";

/** The names whose values were expanded from a secret, under one notion of a secret name. It keeps up as more are resolved. */
class DerivedNames {
  readonly #names = new Set<string>();
  readonly #assignments = new Set<Assignment>();
  #seen = 0;

  has(name: string, resolved: readonly Assignment[], isSecretInput: NameTest): boolean {
    const isSecret = (input: Assignment | string): boolean =>
      typeof input === "string"
        ? isSecretInput(input)
        : this.#assignments.has(input) || isSecretInput(input.entry.name);
    for (const assignment of resolved.slice(this.#seen)) {
      if (!assignment.inputs?.some(isSecret)) continue;
      this.#assignments.add(assignment);
      this.#names.add(assignment.entry.name);
    }
    this.#seen = resolved.length;
    return this.#names.has(name);
  }
}

/** Whether some layers keep a name's value secret. Like a decrypted one, such a value counts as made from the private key. */
export function isKeptSecret(layers: readonly Layer[], name: string, isSecretName: NameTest): boolean {
  return isSecretName(PRIVATE_KEY) && layers.some((layer) => layer.isSecret?.(name, isSecretName));
}

/**
 * A layer's `isSecret` for values made by expansion, from one another and from an environment.
 * In `resolved`, each assignment follows those it was made from.
 */
export function derivedFromSecret(
  resolved: readonly Assignment[],
  environment: readonly Layer[],
): (name: string, isSecretName: NameTest) => boolean {
  const known = new WeakMap<NameTest, DerivedNames>();
  return (name, isSecretName) => {
    const names = known.get(isSecretName) ?? new DerivedNames();
    known.set(isSecretName, names);
    return names.has(name, resolved, (input) => isSecretName(input) || isKeptSecret(environment, input, isSecretName));
  };
}
