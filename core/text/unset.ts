import { fail } from "../problems/error.ts";

/** What a reference to an unset name becomes: nothing, the reference as typed, or an error. */
export type UnsetRule = "empty" | "keep" | "error";

/** Says that a reference is unset. A bare name is left out, because it may be the tail of a password. */
function unsetMessage(name: string, bare: boolean): string {
  return bare ? 'has a "$" before a name that is not set' : `refers to ${name}, which is not set`;
}

/** The text for a reference to an unset name, under a rule. */
export function applyUnset(rule: UnsetRule, name: string, bare: boolean): string {
  if (rule === "error") fail("missing", "", `${unsetMessage(name, bare)}: set it, or write a dollar sign as \\$`);
  if (rule === "empty") return "";
  return bare ? `$${name}` : `\${${name}}`;
}

/** The text for an unset reference when no rule is given: `${A}` is empty, and `$A` stays. */
export function unsetText(name: string, bare: boolean): string {
  return bare ? `$${name}` : "";
}

/** The warning that goes with {@link unsetText}. */
export function unsetWarning(name: string, bare: boolean): string {
  return `${unsetMessage(name, bare)}, so it ${bare ? "is kept: write a dollar sign as \\$" : "reads as empty"}`;
}
