// The one way to read something and to decide afterwards whether it counts.
import type { Read } from "./node.ts";

/** What a part of a read came to. None of it counts until it is committed. */
export interface Trial<T = unknown>
  extends Readonly<Pick<Read, "findings" | "issues" | "warnings" | "afterwards" | "isSet" | "deferred">> {
  readonly value: T;
}

/** Runs a part of a read apart from the rest, over the same sources and perhaps with some other options. */
export function fork<T>(read: Read, part: (side: Read) => T, options?: Read["options"]): Trial<T> {
  const side: Read = {
    ...read,
    options: options ? { ...read.options, ...options } : read.options,
    issues: [],
    warnings: [],
    afterwards: [],
    isSet: false,
    deferred: 0,
  };
  // The earlier findings stay in sight, since a source's error may quote their secrets.
  const start = read.findings.length;
  const value = part(side);
  // Work that is thrown away counts against the limit too.
  read.expanded = side.expanded;
  const { issues, warnings, afterwards, isSet, deferred } = side;
  return { value, findings: read.findings.splice(start), issues, warnings, afterwards, isSet, deferred };
}

/** Makes a trial a part of the read, and gives its value. To leave something out, pass a copy without it. */
export function commit<T>(read: Read, trial: Trial<T>): T {
  for (const finding of trial.findings) read.findings.push(finding);
  for (const issue of trial.issues) read.issues.push(issue);
  for (const warning of trial.warnings) read.warnings.push(warning);
  for (const action of trial.afterwards) read.afterwards.push(action);
  read.isSet ||= trial.isSet;
  read.deferred += trial.deferred;
  return trial.value;
}

/** Commits a trial of something that turned out not to be there. What it lacks is then no issue. */
export function commitAbsent(read: Read, trial: Trial): undefined {
  return commit(read, { ...trial, value: undefined, issues: [], deferred: 0 });
}
