import { onSignals } from "./signals.ts";
import { type Child, type Launch, loadStarter } from "./start.ts";
import { GRACE_MS } from "./tree.ts";

/** A server takes these as an order to reload, and tells its workers itself. They would die of them. */
const FOR_ROOT: readonly NodeJS.Signals[] = ["SIGHUP", "SIGUSR1", "SIGUSR2"];

/**
 * Runs a command, and gives its exit code. If it was stopped, nothing that it started is left by then.
 * If it ended by itself, what it left in the background stays, since that is the purpose of `pg_ctl start`.
 */
export async function runOnce(launch: Launch): Promise<number> {
  const start = await loadStarter();
  let child: Child | undefined;
  let last: { readonly signal: NodeJS.Signals; readonly at: number } | undefined;
  let isEnding = false;
  // Listening first leaves no moment at which a signal would end this process and strand the child.
  const signals = onSignals((signal, childHasIt) => {
    last = { signal, at: performance.now() };
    if (childHasIt) child?.sawTyped(signal);
    else if (FOR_ROOT.includes(signal) && !isEnding) child?.signalRoot(signal);
    else child?.signal(signal);
  });
  child = start(launch);
  const code = await child.exited;
  await signals.settled();

  // A program may take Ctrl-C as one of its keys, and end by itself much later.
  const wasStopped = last && (last.signal === "SIGTERM" || code !== 0 || performance.now() - last.at < GRACE_MS);
  isEnding = true;
  if (wasStopped || child.wasKilled) await child.end(last?.signal === "SIGHUP" ? "SIGHUP" : "SIGTERM");
  return code;
}
