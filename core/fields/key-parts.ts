// How a key that a variable lists is spelt within the names of its item's variables.
import { inCaseOf, type Naming } from "../schema/naming.ts";
import { snakeCase } from "../text/case.ts";

/** The part that a key adds to a name: `my-idp` gives `MY_IDP`. Keys with the same part are one item. */
export function partOf(key: string, naming: Naming | undefined): string {
  const word = key.replace(/[. -]/g, "_");
  if (typeof naming === "function") return naming(word);
  return naming === "preserve" ? word : inCaseOf(naming, word.toUpperCase());
}

/** The other ways in which people write that part: `myIdp` also as `MY_IDP`, and any key as it is listed. */
export function otherPartsOf(key: string, naming: Naming | undefined): string[] {
  const parts = new Set([inCaseOf(naming, snakeCase(key)), inCaseOf(naming, key.toUpperCase()), key]);
  parts.delete(partOf(key, naming));
  return [...parts];
}
