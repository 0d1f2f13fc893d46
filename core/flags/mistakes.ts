import { looseIssue, type Warning } from "../problems/issue.ts";
import type { Variable } from "../schema/node.ts";

/** Whether a `short` option makes a flag that can be typed. */
export function isShortFlag(short: string): boolean {
  return /^[^-\s]$/.test(short);
}

/** A warning for each option about the command line that cannot work as it is written. */
export function flagMistakes(variables: readonly Variable[]): Warning[] {
  const warnings: Warning[] = [];
  for (const { name, place, items } of variables) {
    const { short, position } = place.options;
    if (short && !isShortFlag(short))
      warnings.push(looseIssue("invalid", name, `has the short flag "${short}": give it one letter, with no dash`));
    if (position === "all" && items?.form !== "list")
      warnings.push(looseIssue("invalid", name, 'has position "all", but is no list: use list(), or position 1'));
  }
  return warnings;
}
