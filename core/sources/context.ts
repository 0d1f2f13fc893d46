import type { Issue, Warning } from "../problems/issue.ts";
import type { Limits } from "../problems/limits.ts";

/** Says whether the variable of some name is secret. */
export type NameTest = (name: string) => boolean;

/** Work that may answer with a promise. */
export interface Task<T> {
  /** Who does it: a source, a validator or a user's function. */
  readonly owner: object;
  /** What tells it from the other tasks of its owner, such as the name to look up. */
  readonly key?: string;
  readonly start: () => T | PromiseLike<T>;
}

/** What a source may ask of whoever reads it. */
export interface SourceContext {
  readonly options: {
    readonly limits?: Limits | undefined;
    readonly unknown?: "ignore" | "warn" | "error" | undefined;
  };
  issues: Issue[];
  readonly warnings: Warning[];
  /** What to do once everything is read, such as reporting the keys that nothing asked for. Each is given the whole read. */
  readonly afterwards: ((whole: SourceContext) => void)[];
  /** Characters produced by expansion so far. */
  expanded: number;
  /** Which names are secret. A source that shows names in another spelling widens it. */
  isSecretName: NameTest;
  /** Only a reader that can wait has it. It starts each task once, and throws until the outcome is known. */
  readonly wait?: (<T>(task: Task<T>) => T) | undefined;
}

/** Whether a value is a promise, or like one. */
export function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === "function";
}

/** Lets a promise go. Its rejection would otherwise end the process. */
export function abandon(promise: PromiseLike<unknown>): void {
  promise.then(undefined, () => {});
}

/** The outcome of a task. A reader that cannot wait refuses a promise. */
export function settle<T>(context: SourceContext | undefined, task: Task<T>): T {
  if (context?.wait) return context.wait(task);
  const outcome = task.start();
  if (!isPromise(outcome)) return outcome;
  abandon(outcome);
  throw new Error("it is asynchronous: use unmarshalAsync or loadAsync");
}

/** Whether names and keys that no field reads are worth looking for. */
export function wantsUnknown({ options }: SourceContext): boolean {
  return options.unknown === "warn" || options.unknown === "error";
}

/** Reports something that no field reads, as an error or a warning. */
export function reportUnknown({ options, issues, warnings }: SourceContext, issue: Issue): void {
  if (options.unknown === "error") issues.push(issue);
  else warnings.push(issue);
}
