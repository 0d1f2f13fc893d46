/** Where a value came from: a file and line, a flag, or a source's label. */
export interface Origin {
  readonly label: string;
  readonly line?: number;
  readonly column?: number;
}

/** What kind of problem an {@link Issue} is. */
export type IssueCode = "missing" | "invalid" | "unknown" | "syntax" | "source" | "limit";

/** The keys and list positions that lead to a field in the typed value. */
export type Path = readonly (string | number)[];

/** One problem in the configuration. */
export interface Issue {
  readonly code: IssueCode;
  /** The variable or flag at fault, or the file when no variable is. */
  readonly name: string;
  /** Empty when the problem belongs to no field. */
  readonly path: Path;
  /** What is wrong, worded to follow the name. */
  readonly message: string;
  readonly origin?: Origin;
  /** What your own code or store threw, unless a secret was in play. It is not enumerable, and so stays out of logs. */
  readonly cause?: unknown;
}

/** Something that was read, though perhaps not as its author meant. */
export interface Warning extends Omit<Issue, "code"> {
  readonly code: IssueCode | "deprecated";
}

/** Whether an issue is only that a value, or the key to one, is not there. */
export function isMissing({ code }: Issue): boolean {
  return code === "missing";
}

/** An issue that belongs to no field. */
export function looseIssue(code: IssueCode, name: string, message: string, origin?: Origin): Issue {
  return { code, name, path: [], message, ...(origin && { origin }) };
}

/** The same issue with some parts replaced. Unlike a spread, it keeps the cause, which is not enumerable. */
export function amended<T extends Warning>(issue: T, changes: Partial<T>): T {
  return Object.assign(Object.defineProperties({}, Object.getOwnPropertyDescriptors(issue)) as T, changes);
}
