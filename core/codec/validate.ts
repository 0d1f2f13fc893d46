import type { Issue } from "../problems/issue.ts";
import { issueAt } from "../schema/read.ts";
import { typedTree } from "../sources/tree.ts";
import type { Readable } from "./plan.ts";
import { startRun } from "./unmarshal.ts";

const kindOf = (value: unknown): string => (Array.isArray(value) ? "list" : typeof value);

/** The issues of a value that already exists, such as one built or changed by hand. */
export function validate(schema: Readable, value: unknown): Issue[] {
  const run = startRun(schema, { defaults: false });
  const mistyped: Issue[] = [];
  run.strict = true;
  // Reading takes text for any type, but "80" is no number.
  run.trace = (variable, hit) => {
    if (!hit?.layer.typed) return;
    const probe = { ...run, issues: [], trace: undefined };
    const read = typeof hit.raw === "object" ? hit.raw : variable.read(probe, [hit.layer]);
    if (!probe.issues.length && kindOf(read) !== kindOf(hit.raw)) {
      mistyped.push(issueAt(variable.place, "invalid", `expected ${variable.expected}, got a ${kindOf(hit.raw)}`));
    }
  };
  run.plan.root.read(run, [typedTree(value, "value", true)]);
  return [...run.issues.map(({ origin: _, ...issue }) => issue), ...mistyped];
}
