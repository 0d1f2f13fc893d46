import type { Check, Place } from "../schema/node.ts";
import { pathOf } from "../schema/place.ts";
import { isPromise, type Task } from "../sources/context.ts";

/** A task that has been started. */
interface Started {
  /** Gives its result, or throws its failure. */
  outcome(): unknown;
  /** What a check was given. */
  readonly input: unknown;
  /** Until the outcome is known: what to wait for. */
  pending: Promise<void> | undefined;
}

/** Started tasks, by owner and key. */
export type TaskRecord = Map<object, Map<string | undefined, Started>>;

function stillPending(): never {
  throw new Error("is still being looked up");
}

/** An iterator, such as a source's names, can be read only once. */
function reusable(result: unknown): unknown {
  const isIterator = typeof (result as Iterator<unknown> | undefined)?.next === "function";
  return isIterator && Symbol.iterator in (result as object) ? [...(result as Iterable<unknown>)] : result;
}

function isCheck<T>(task: Task<T>): task is Check<T> {
  return (task as Check<T>).place !== undefined;
}

function locationOf(place: Place): string {
  return JSON.stringify([pathOf(place), place.name]);
}

function start(task: Task<unknown>, input: unknown): Started {
  const started: Started = { outcome: stillPending, input, pending: undefined };
  function succeed(result: unknown): void {
    const kept = reusable(result);
    started.outcome = () => kept;
    started.pending = undefined;
  }
  function fail(reason: unknown): void {
    started.outcome = () => {
      throw reason;
    };
    started.pending = undefined;
  }
  const result = task.start();
  if (isPromise(result)) started.pending = Promise.resolve(result).then(succeed).catch(fail);
  else succeed(result);
  return started;
}

/** The tasks of one asynchronous read. Each is started once, and its outcome is kept for the passes that follow. */
export class Tasks {
  readonly #lookups: TaskRecord;
  /** A check's outcome only holds within this read. */
  readonly #checks: TaskRecord = new Map();
  readonly #pending = new Set<Promise<void>>();
  /** How often this pass has met each check that is known by its place alone. */
  readonly #turns = new Map<string, number>();
  /** The places at which this pass has met an outstanding check, and those around them. Their values may still change. */
  readonly #unsettled = new Set<string>();
  /** Whether this pass has met a lookup that is outstanding, so that the values after it may still change. */
  #isProvisional = false;

  /** Several reads may share their `lookups`. */
  constructor(lookups: TaskRecord = new Map()) {
    this.#lookups = lookups;
  }

  /** What tells a check from the others of its owner. One field may have several: for two offers, or for each key of a map. */
  #keyOf({ place, input }: Check<unknown>): string {
    const where = `${locationOf(place)} ${typeof input}`;
    // An object is made anew in each pass, and a computed default may be too, so neither can be known by its value.
    if (typeof input !== "object" && typeof place.default !== "function") return `${where} = ${String(input)}`;
    // A variant and its branch, or a file and its content, stand at one place. The inner one always comes first.
    const turn = (this.#turns.get(where) ?? 0) + 1;
    this.#turns.set(where, turn);
    return `${where} ${turn}`;
  }

  /** A task's outcome. Until that is known, it throws. */
  outcomeOf<T>(task: Task<T>): T {
    const check = isCheck(task) ? task : undefined;
    const record = check ? this.#checks : this.#lookups;
    const key = check ? this.#keyOf(check) : task.key;
    const byKey = record.get(task.owner) ?? new Map<string | undefined, Started>();
    record.set(task.owner, byKey);
    if (check && !byKey.has(key) && (this.#isProvisional || this.#unsettled.has(locationOf(check.place))))
      stillPending();
    const started = byKey.get(key) ?? start(task, check?.input);
    byKey.set(key, started);
    if (check) check.input = started.input;
    if (started.pending) {
      this.#pending.add(started.pending);
      this.#isProvisional ||= !check;
      for (let place = check?.place; place; place = place.parent) this.#unsettled.add(locationOf(place));
    }
    return started.outcome() as T;
  }

  /** Whether the last pass met anything that it had to wait for. */
  get hasPending(): boolean {
    return this.#pending.size > 0;
  }

  /** Waits for what the last pass met. */
  async finish(): Promise<void> {
    await Promise.all(this.#pending);
    this.#pending.clear();
    this.#turns.clear();
    this.#unsettled.clear();
    this.#isProvisional = false;
  }
}
