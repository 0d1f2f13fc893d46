import { isPromise, type Task } from "../sources/context.ts";

/** Gives a task's result, or throws its failure. */
type Outcome = () => unknown;

function stillPending(): never {
  throw new Error("is still being looked up");
}

/** An iterator, such as a source's names, can be read only once. */
function reusable(result: unknown): unknown {
  const isIterator = typeof (result as Iterator<unknown> | undefined)?.next === "function";
  return isIterator && Symbol.iterator in (result as object) ? [...(result as Iterable<unknown>)] : result;
}

/** The tasks of an asynchronous read. Each is started once, and its outcome is kept for the passes that follow. */
export class Tasks {
  readonly #outcomes = new Map<object, Map<string, Outcome>>();
  #pending: Promise<unknown>[] = [];
  /** Whether this pass has met a lookup that is outstanding, so that the values after it may still change. */
  #isProvisional = false;

  /** A task's outcome. Until that is known, it throws. */
  outcomeOf<T>(task: Task<T>): T {
    const outcomes = this.#outcomes.get(task.owner) ?? new Map<string, Outcome>();
    this.#outcomes.set(task.owner, outcomes);
    if (!outcomes.has(task.key)) {
      if (task.isCheck && this.#isProvisional) stillPending();
      this.#start(task, (outcome) => outcomes.set(task.key, outcome));
    }
    return outcomes.get(task.key)?.() as T;
  }

  #start(task: Task<unknown>, keep: (outcome: Outcome) => void): void {
    const succeed = (result: unknown): void => {
      const kept = reusable(result);
      keep(() => kept);
    };
    const fail = (reason: unknown): void =>
      keep(() => {
        throw reason;
      });
    const result = task.start();
    if (!isPromise(result)) {
      succeed(result);
      return;
    }
    keep(stillPending);
    this.#isProvisional ||= !task.isCheck;
    this.#pending.push(Promise.resolve(result).then(succeed).catch(fail));
  }

  /** Whether the last pass started anything that it had to wait for. */
  get hasPending(): boolean {
    return this.#pending.length > 0;
  }

  /** Waits for what the last pass started. */
  async finish(): Promise<void> {
    await Promise.all(this.#pending);
    this.#pending = [];
    this.#isProvisional = false;
  }
}
