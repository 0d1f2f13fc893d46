import type { Result } from "../../core/codec/unmarshal.ts";
import { attempt } from "../../core/problems/attempt.ts";
import { ConfigError, reasonOf } from "../../core/problems/error.ts";
import { looseIssue } from "../../core/problems/issue.ts";
import { FileRecord } from "../files/record.ts";
import type { Host, HostFiles } from "../hosts/host.ts";
import type { Timers } from "./timers.ts";
import { looksUnfinished } from "./unfinished.ts";

/** Milliseconds between two looks at the files. */
const POLL = 200;
/** The least milliseconds between two looks, for each file. It keeps an idle watcher of a large folder idle. */
const POLL_PER_FILE = 0.5;

/** Changed files are loaded once they have stood still for this many milliseconds, and count if they do so again. */
const STEP = 50;
/** How long they must stand still if they look unfinished. An empty `.env` is valid, and would give the defaults. */
const PATIENCE = 1500;

/** A store that never answers must not stop all later loads. */
const DEADLINE = 60_000;
const NO_ANSWER = "a source or validator gave no answer within a minute";

/** The outcome of a load, and whether its files differ from those of the load before. */
export interface Loaded<T> {
  readonly result: Result<T>;
  readonly isEdit: boolean;
}

/** The result of a reload that failed for a reason that belongs to no field. */
export function failure(reason: string): Result<never> {
  return { ok: false, error: new ConfigError([looseIssue("source", "reload", `failed: ${reason}`)]) };
}

/** Loads again and again, but never from files that are being written. */
export class SteadyLoader<T> {
  readonly #timers: Timers;
  readonly #load: (files: HostFiles) => Promise<T>;
  #record: FileRecord;
  #lastGood: ReadonlyMap<string, Uint8Array> = new Map();
  #isStale = false;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(host: Host, timers: Timers, load: (host: Host) => Promise<T>) {
    this.#timers = timers;
    this.#load = (files) => load({ ...host, files });
    this.#record = new FileRecord(
      host.files,
      attempt(() => host.files.realPath(".")),
    );
  }

  /** The first load, which waits for nothing and throws as any load does. */
  async first(): Promise<T> {
    const value = await this.#load(this.#record.files);
    this.#lastGood = this.#record.contents();
    return value;
  }

  /** Loads whenever the files change, and also every `interval` milliseconds, until the timers are stopped. */
  follow(onLoaded: (loaded: Loaded<T>) => unknown, interval: number | undefined): void {
    const poll = (): number => Math.max(POLL, this.#record.size * POLL_PER_FILE);
    this.#every(poll, () => this.#hasChanged() && this.#reloadNow(onLoaded));
    if (interval)
      this.#every(
        () => interval,
        () => this.#reloadNow(onLoaded),
      );
  }

  /** Loads now, and gives what `onLoaded` makes of it. It gives `undefined` if the timers are stopped first. */
  reload<Outcome>(onLoaded: (loaded: Loaded<T>) => Outcome): Promise<Outcome | undefined> {
    return this.#inTurn(() => this.#reloadNow(onLoaded));
  }

  async #reloadNow<Outcome>(onLoaded: (loaded: Loaded<T>) => Outcome): Promise<Outcome | undefined> {
    const loaded = await this.#next();
    return loaded && !this.#timers.isStopped ? onLoaded(loaded) : undefined;
  }

  /** Loads take turns, so that a slow one cannot put an older value over a newer. */
  #inTurn<Outcome>(work: () => Outcome | Promise<Outcome>): Promise<Outcome> {
    const turn = this.#queue.then(work);
    this.#queue = turn;
    return turn;
  }

  async #every(milliseconds: () => number, work: () => unknown): Promise<void> {
    await this.#timers.pause(milliseconds());
    while (!this.#timers.isStopped) {
      await this.#inTurn(work);
      await this.#timers.pause(milliseconds());
    }
  }

  /** Whether the files have changed since the last load. */
  #hasChanged(): boolean {
    this.#isStale = this.#record.refresh() || this.#isStale;
    return this.#isStale;
  }

  /** Loads from files that stand still. Gives `undefined` if the timers are stopped first. */
  async #next(): Promise<Loaded<T> | undefined> {
    let isEdit = this.#hasChanged();
    for (; ; isEdit = true) {
      while (isEdit && !(await this.#standsStill(STEP))) if (this.#timers.isStopped) return undefined;
      if (this.#timers.isStopped) return undefined;
      this.#record = this.#record.next();
      const result = (await this.#timers.pause(DEADLINE, this.#attempt())) ?? failure(NO_ANSWER);
      const contents = this.#record.contents();
      const wait = looksUnfinished(this.#lastGood, contents) ? PATIENCE : STEP;
      if (!(await this.#standsStill(isEdit ? wait : 0))) continue;
      if (result.ok) this.#lastGood = contents;
      this.#isStale = false;
      return { result, isEdit };
    }
  }

  async #attempt(): Promise<Result<T>> {
    try {
      return { ok: true, value: await this.#load(this.#record.files) };
    } catch (thrown) {
      return thrown instanceof ConfigError ? { ok: false, error: thrown } : failure(reasonOf(thrown, "source").message);
    }
  }

  async #standsStill(milliseconds: number): Promise<boolean> {
    let left = milliseconds;
    do {
      if (left) await this.#timers.pause(STEP);
      if (this.#timers.isStopped || this.#record.refresh()) return false;
      left -= STEP;
    } while (left > 0);
    return true;
  }
}
