import { fail } from "../problems/error.ts";

/** Refuses input, as from within a type's `parse`, perhaps with a hint. Whoever reads the field words the issue. */
export function reject(hint: string = ""): never {
  throw new Error(hint);
}

/** Refuses to write a value. Unlike a user's own error, the reason holds nothing secret and is always shown. */
export function refuseToWrite(reason: string): never {
  return fail("source", "", reason);
}
