// Files are polled. The runtimes' own watchers stop after an atomic save, miss a swap of links, and hear nothing
// from network and virtual machine mounts. Deno's also keeps the process alive.

import type { Result } from "../../core/codec/unmarshal.ts";
import { attempt } from "../../core/problems/attempt.ts";
import { ConfigError } from "../../core/problems/error.ts";
import type { Infer, Readable } from "../../core/schema/field.ts";
import type { Host } from "../hosts/host.ts";
import { print } from "../hosts/print.ts";
import type { Trace } from "../load/trace.ts";
import { changedPaths } from "./changes.ts";
import { failure, type Loaded, SteadyLoader } from "./steady-loader.ts";
import { Timers } from "./timers.ts";
import type { Watcher, WatchOptions } from "./types.ts";

/** A timer that is set for longer fires at once. */
const LONGEST_TIMER = 2 ** 31 - 1;

function checkInterval(interval: number | undefined): void {
  if (interval === undefined || (typeof interval === "number" && interval >= 1 && interval <= LONGEST_TIMER)) return;
  throw new TypeError(`interval must be a number of milliseconds, from 1 to ${LONGEST_TIMER}`);
}

/** Calls a user's function, and hands on what it throws or rejects with. */
async function guarded(callback: () => unknown, onFailure: (error: Error) => void): Promise<void> {
  try {
    await callback();
  } catch (thrown) {
    onFailure(typeof thrown === "object" && thrown ? (thrown as Error) : new Error(String(thrown)));
  }
}

function reporter(host: Host, timers: Timers, onError: WatchOptions["onError"]): (error: Error) => void {
  function show(error: Error): void {
    const isEdit = error instanceof ConfigError;
    const text = isEdit ? `The last good configuration stays. ${error.message}` : (error.stack ?? String(error));
    attempt(() => print(host, 2, `${text}\n`));
  }
  return (error) => void guarded(() => (onError && !timers.isStopped ? onError : show)(error), show);
}

/** Loads, and then follows all that the load read. `load` is the adapter's own, so that a warning is shown only once. */
export async function watch<S extends Readable>(
  host: Host,
  load: (host: Host) => Promise<Trace<Infer<S>>>,
  { onChange, onError, interval }: WatchOptions<S> = {},
): Promise<Watcher<Infer<S>>> {
  checkInterval(interval);
  const timers = new Timers(host);
  const loader = new SteadyLoader(host, timers, load);
  const report = reporter(host, timers, onError);
  let current = await loader.first();
  let lastProblem: string | undefined;

  function accept({ result, isEdit }: Loaded<Trace<Infer<S>>>): Result<Infer<S>> {
    // A store that stays down is reported once, and an `onError` that reloads is not called for ever.
    const isKnown = !isEdit && !result.ok && result.error.message === lastProblem;
    lastProblem = result.ok ? undefined : result.error.message;
    if (!result.ok) {
      if (!isKnown) report(result.error);
      return result;
    }
    const changed = changedPaths(current, result.value);
    const value = changed.length ? result.value.value : current.value;
    current = { value, read: result.value.read };
    if (changed.length) guarded(() => onChange?.(value, changed), report);
    return { ok: true, value };
  }

  loader.follow(accept, interval);
  return {
    get current() {
      return current.value;
    },
    reload: async () => (await timers.holding(loader.reload(accept))) ?? failure("the watcher is closed"),
    close: () => timers.stop(),
  };
}
