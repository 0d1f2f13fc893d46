import { revealed } from "../../../core/data/secret.ts";

/** The member of a loaded value at a path, which may lead through secrets. */
export function valueAt(root: unknown, path: readonly (string | number)[]): unknown {
  let value = revealed(root);
  for (const key of path) value = revealed((value as Record<string, unknown> | undefined)?.[key]);
  return value;
}
