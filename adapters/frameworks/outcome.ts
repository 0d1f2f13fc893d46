import { formatIssues, throwIssues } from "../../core/problems/error.ts";
import type { Issue, Warning } from "../../core/problems/issue.ts";
import { warningOutlet } from "../hosts/warnings.ts";

/** What was wrong, or doubtful, in one load. */
export interface Outcome {
  readonly issues: readonly Issue[];
  readonly warnings: readonly Warning[];
}

/** Two loads that read one file both find its faults. */
function withoutRepeats<T extends Warning>(all: readonly T[]): T[] {
  return [...new Map(all.map((each) => [formatIssues([each]), each])).values()];
}

/** Prints or hands over the warnings of some loads, and throws all of their issues at once. */
export function conclude(outcomes: readonly Outcome[], onWarning: ((warning: Warning) => void) | undefined): void {
  // Unlike standard error, the console is there on Workers and in Next.js's edge runtime too.
  const outlet = warningOutlet(onWarning, (text) => console.warn(text));
  for (const warning of withoutRepeats(outcomes.flatMap((outcome) => outcome.warnings))) outlet.onWarning(warning);
  outlet.flush();
  throwIssues(withoutRepeats(outcomes.flatMap((outcome) => outcome.issues)));
}
