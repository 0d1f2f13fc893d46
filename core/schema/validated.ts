// Runs a field's own `validate` function.
import { reasonOf, SchemaError } from "../problems/error.ts";
import { scrubber } from "../secrets/scrub.ts";
import { settle } from "../sources/context.ts";
import type { Check, Finding, Place, Read } from "./node.ts";
import type { Complaint } from "./options.ts";
import { pathOf } from "./place.ts";
import { FAILED } from "./read.ts";
import { type At, addCause, report, warn } from "./report.ts";
import { secretsIn } from "./secrecy.ts";

const ADVICE = "return a message to reject a value, or undefined to accept it";

type Location = readonly [place: Place, at?: At | undefined];

/** By path: the places that led to some findings, each with its finding if it is a variable's. */
function locationsOf(findings: readonly Finding[]): Map<string, Location> {
  const locations = new Map<string, Location>();
  for (const finding of findings) {
    for (let place: Place | undefined = finding.variable.place; place; place = place.parent) {
      const key = pathOf(place).join("\0");
      if (!locations.has(key)) locations.set(key, [place, place === finding.variable.place ? finding : undefined]);
    }
  }
  return locations;
}

function judged(read: Read, place: Place, value: unknown, start: number, at?: At): unknown {
  const validate = place.validate as NonNullable<Place["validate"]>;
  const check: Check<unknown> = { owner: validate, place, input: value, start: () => validate(value as never) };
  let verdict: unknown;
  let cause: unknown;
  try {
    verdict = settle(read, check);
  } catch (thrown) {
    cause = thrown;
    verdict = reasonOf(thrown, "invalid").message || "is not valid";
  }
  if (verdict === true) throw new SchemaError(`validate returned true for ${place.name || "the schema"}: ${ADVICE}`);
  // It may be a test that failed, or the left side of `isBad && "message"`.
  if (verdict === false) warn(read, place, "invalid", `is accepted, though validate returned false: ${ADVICE}`, at);
  const complaints = [verdict].flat().filter(Boolean) as Partial<Complaint>[];
  if (!complaints.length) return check.input;
  const findings = read.findings.slice(start);
  const locations = locationsOf(findings);
  const clean = scrubber(secretsIn(read, findings));
  for (const complaint of complaints) {
    // The innermost place on its path is the one at fault.
    let location: Location = [place, at];
    const path = [...pathOf(place)];
    for (const key of [complaint.path ?? []].flat()) {
      path.push(key);
      location = locations.get(path.join("\0")) ?? location;
    }
    report(read, location[0], "invalid", clean(String(complaint.message ?? complaint)), location[1]);
  }
  return cause ? addCause(read, place, cause, findings) : FAILED;
}

/** The value, unless the field's `validate` function rejects it. The findings from `start` on are what it was made of. */
export function validated(read: Read, place: Place, value: unknown, start: number, at?: At): unknown {
  const isAccepted = !place.validate || read.options.validate === false || value === undefined;
  return isAccepted ? value : judged(read, place, value, start, at);
}
