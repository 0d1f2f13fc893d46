// Runs a field's own `validate` function.
import { reasonOf, SchemaError } from "../problems/error.ts";
import type { Path } from "../problems/issue.ts";
import { settle } from "../sources/context.ts";
import type { Check, Finding, Place, Read } from "./node.ts";
import type { Complaint } from "./options.ts";
import { pathOf } from "./place.ts";
import { FAILED } from "./read.ts";
import { type At, addCause, cleaned, report } from "./report.ts";

/** The innermost place on a path among those that led to some findings, and its finding if it is a variable's. */
function locate(
  findings: readonly Finding[],
  path: Path,
  outer: Place,
  outerAt: At | undefined,
): [Place, At | undefined] {
  let best: [Place, At | undefined] = [outer, outerAt];
  for (const finding of findings) {
    for (let place: Place | undefined = finding.variable.place; place; place = place.parent) {
      const own = pathOf(place);
      if (own.length > pathOf(best[0]).length && own.every((key, at) => `${key}` === `${path[at]}`))
        best = [place, place === finding.variable.place ? finding : undefined];
    }
  }
  return best;
}

/** The value, unless the field's `validate` function rejects it. The findings from `start` on are what it was made of. */
export function validated(read: Read, place: Place, value: unknown, start: number, at?: At): unknown {
  const { validate } = place;
  if (!validate || read.options.validate === false || value === undefined) return value;
  const check: Check<unknown> = { owner: validate, place, input: value, start: () => validate(value as never) };
  let verdict: unknown;
  let cause: unknown;
  try {
    verdict = settle(read, check);
  } catch (thrown) {
    cause = thrown;
    verdict = reasonOf(thrown, "invalid").message || "is not valid";
  }
  if (verdict === true)
    throw new SchemaError(
      `validate returned true for ${place.name || "the schema"}: return a message to reject a value, or undefined to accept it`,
    );
  const complaints = [verdict].flat().filter(Boolean) as Partial<Complaint>[];
  if (!complaints.length) return check.input;
  const findings = read.findings.slice(start);
  for (const complaint of complaints) {
    const path = pathOf(place).concat(complaint.path ?? []);
    const [inner, innerAt] = locate(findings, path, place, at);
    report(read, inner, "invalid", cleaned(read, String(complaint.message ?? complaint), findings), innerAt);
    addCause(read, place, cause, findings);
  }
  return FAILED;
}
