import { Secret } from "../../../core/data/secret.ts";

/** What a secret holds, or any other value as it is. */
export function revealed(value: unknown): unknown {
  return value instanceof Secret ? value.reveal() : value;
}

/** The member of a loaded value at a path, which may lead through secrets. */
export function valueAt(root: unknown, path: readonly (string | number)[]): unknown {
  let value = revealed(root);
  for (const key of path) value = revealed((value as Record<string, unknown> | undefined)?.[key]);
  return value;
}
