// The one place where a field's problem is put into words, and so where input is redacted.

import { ConfigError, reasonOf } from "../problems/error.ts";
import type { Issue, IssueCode, Warning } from "../problems/issue.ts";
import { cut, REDACTED } from "../problems/printable.ts";
import { maskWords, scrub } from "../secrets/scrub.ts";
import { maskPasswords, maskValue } from "../secrets/suspect.ts";
import type { Finding, Place, Read } from "./node.ts";
import { pathOf } from "./place.ts";
import { FAILED } from "./read.ts";
import { isHidden, isSuspect, secretsIn } from "./secrecy.ts";
import { holds } from "./variable.ts";

/** How many findings back a source's error is searched for secrets. Searching all would make a flood of errors quadratic. */
const RECENT = 9;

/** The name and layer at fault. */
export type At = Pick<Finding, "name" | "layer">;

function issueAt<Code>(place: Place, code: Code, message: string, at?: At): Omit<Issue, "code"> & { code: Code } {
  const where = at?.layer?.where?.();
  return {
    code,
    name: (where && code !== "missing" && at?.layer?.holder) || at?.name || place.name || "configuration",
    path: pathOf(place),
    message: where ? `${message}, at ${where}` : message,
    ...(at?.layer && { origin: at.layer.origin(at.name) }),
  };
}

/** Records an issue about a field. `message` holds no input: the functions below are for messages that might. */
export function report(read: Read, place: Place, code: IssueCode, message: string, at?: At): typeof FAILED {
  read.issues.push(issueAt(place, code, message, at));
  return FAILED;
}

/** Records a warning about a field. `message` holds no input. */
export function warn(read: Read, place: Place, code: Warning["code"], message: string, at?: At): void {
  read.warnings.push(issueAt(place, code, message, at));
}

/** Someone else's words, without the secrets among the findings that they may quote. */
export function cleaned(read: Read, words: string, findings: readonly Finding[]): string {
  return scrub(words, secretsIn(read, findings));
}

function show(read: Read, finding: Finding): string {
  const { raw, variable } = finding;
  if (typeof raw === "object") return Array.isArray(raw) ? "a list" : "an object";
  const isSecret = isSuspect(read, finding) || (variable.items && holds(variable, isHidden));
  return isSecret ? REDACTED : JSON.stringify(cut(maskValue(String(raw)), 60));
}

/** Gives the last issue what user code threw as its cause, unless that may quote a secret. */
export function addCause(read: Read, place: Place, thrown: unknown, findings: readonly Finding[]): typeof FAILED {
  const { message } = reasonOf(thrown, "source");
  const isSafe = !isHidden(place) && !secretsIn(read, findings).length && maskPasswords(message) === message;
  if (isSafe && typeof thrown === "object") Object.defineProperty(read.issues.at(-1), "cause", { value: thrown });
  return FAILED;
}

/** Records that a source threw, or user code that was given the `quoted` findings. The field counts as set, so that nothing falls back to a default. */
export function reportUnreadable(
  read: Read,
  place: Place,
  thrown: unknown,
  at?: At,
  quoted: readonly Finding[] = [],
): typeof FAILED {
  const { code, message } = reasonOf(thrown, "source");
  // The library's own words quote no value.
  const recent = thrown instanceof ConfigError ? [] : [...read.findings.slice(-RECENT), ...quoted];
  read.isSet = true;
  report(read, place, code, `could not be read: ${maskWords(cleaned(read, message, recent))}`, at);
  return addCause(read, place, thrown, recent);
}

/** Records that a type refused what was found, by throwing. */
export function reportRejected(read: Read, finding: Finding, thrown: unknown): typeof FAILED {
  const { place, expected, items, parse } = finding.variable;
  const { code, message } = reasonOf(thrown, "invalid");
  if (!finding.layer || code === "source" || finding.isUnreadable)
    return reportUnreadable(read, place, thrown, finding);
  // Only a scalar's type can be the user's own, and quote its text.
  const hint = message && `: ${cleaned(read, message, items ? [] : [finding])}`;
  report(
    read,
    place,
    code === "limit" ? code : "invalid",
    `expected ${expected}, got ${show(read, finding)}${hint}`,
    finding,
  );
  return parse || items ? FAILED : addCause(read, place, thrown, [finding]);
}
