import type { Explanation } from "../codec/explain.ts";
import type { ExplainedVariable } from "../codec/explain-variables.ts";
import { formatIssues, formatOrigin } from "../problems/error.ts";
import { alignColumns } from "./columns.ts";

function cells({ name, value, origin, shadowed, via }: ExplainedVariable): string[] {
  const from = origin ? formatOrigin(origin) + (via ? `, as ${via}` : "") : "";
  const shadows = shadowed.length ? ` (shadows ${shadowed.map(formatOrigin).join(", ")})` : "";
  return [name, value === undefined ? "(unset)" : value || '""', from + shadows];
}

/** An explanation as text: a table of values and origins, then any warnings and problems. */
export function formatExplanation({ variables, issues, warnings }: Explanation): string {
  const sections = [
    variables.length && alignColumns([["VARIABLE", "VALUE", "FROM"], ...variables.map(cells)]),
    warnings.length && `Warnings:\n${formatIssues(warnings)}`,
    issues.length && `Problems:\n${formatIssues(issues)}`,
  ];
  return sections.filter(Boolean).join("\n\n");
}
