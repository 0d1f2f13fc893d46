import type { Host } from "../hosts/host.ts";

/** Waits that do not keep the process alive, and that can all be ended. */
export class Timers {
  readonly #host: Host;
  readonly #waiting = new Set<() => void>();
  #isStopped = false;

  constructor(host: Host) {
    this.#host = host;
  }

  /** Whether `stop` was called. */
  get isStopped(): boolean {
    return this.#isStopped;
  }

  /** Resolves after a time, or when stopped, or sooner with the result of some work. */
  pause<T>(milliseconds: number, work?: Promise<T>): Promise<T | undefined> {
    if (this.#isStopped) return Promise.resolve(undefined);
    return new Promise((resolve) => {
      const end = (result?: T): void => {
        clearTimeout(timer);
        this.#waiting.delete(end);
        resolve(result);
      };
      const timer = setTimeout(() => end(), milliseconds);
      this.#host.unref(timer);
      this.#waiting.add(end);
      work?.then(end);
    });
  }

  /** Keeps the process alive for some work that a caller waits for. */
  async holding<T>(work: Promise<T>): Promise<T> {
    const hold = setInterval(() => {}, 60_000);
    try {
      return await work;
    } finally {
      clearInterval(hold);
    }
  }

  /** Ends every wait, now and in future. */
  stop(): void {
    this.#isStopped = true;
    for (const end of this.#waiting) end();
  }
}
