// JavaScript has no compiler to catch an option that is misspelt, or that belongs to another library.

import { looseIssue, type Warning } from "../problems/issue.ts";
import { didYouMean, speller } from "../problems/spelling.ts";

/** The options of `unmarshal`. */
export const READ_OPTIONS: readonly string[] = [
  "allowEmpty",
  "base",
  "defaults",
  "deferMissing",
  "encryption",
  "force",
  "limits",
  "mode",
  "onWarning",
  "prefix",
  "readFile",
  "unknown",
  "validate",
];

/** A warning for each key of some options that is not among some names. `owner` is what was given them. */
export function unknownOptions(options: object, names: readonly string[], owner: string): Warning[] {
  // The library's own keys start with a tilde.
  const unknown = Object.keys(options).filter((key) => !names.includes(key) && key[0] !== "~");
  return unknown.map((key) => looseIssue("unknown", owner, `has no option ${key}${didYouMean(speller(names)(key))}`));
}
