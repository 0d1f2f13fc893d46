import type { Host } from "../shared/host.ts";

/** Waits that do not keep the process alive, and that can all be ended. */
export class Timers {
  readonly #host: Host;
  readonly #waiting = new Map<ReturnType<typeof setTimeout>, () => void>();
  #isStopped = false;

  constructor(host: Host) {
    this.#host = host;
  }

  /** Whether `stop` was called. */
  get isStopped(): boolean {
    return this.#isStopped;
  }

  /** Resolves after a time, or when stopped. */
  pause(milliseconds: number): Promise<void> {
    if (this.#isStopped) return Promise.resolve();
    return new Promise((resolve) => {
      const timer = setTimeout(() => {
        this.#waiting.delete(timer);
        resolve();
      }, milliseconds);
      this.#host.unref(timer);
      this.#waiting.set(timer, resolve);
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
    for (const [timer, resolve] of this.#waiting) {
      clearTimeout(timer);
      resolve();
    }
    this.#waiting.clear();
  }
}
