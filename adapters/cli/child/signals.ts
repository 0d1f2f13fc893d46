import { spawn } from "node:child_process";
import { isatty } from "node:tty";

/** What a terminal sends to every process in its foreground, for Ctrl-C and Ctrl-\. */
const TYPED: readonly NodeJS.Signals[] = ["SIGINT", "SIGQUIT"];
const SENT: readonly NodeJS.Signals[] = ["SIGTERM", "SIGHUP", "SIGUSR1", "SIGUSR2"];

/** How far apart this process and the witness may hear of one signal. */
const WITNESS_MS = 250;

/** Hears of a signal, and whether the child has had it too. */
export type SignalListener = (signal: NodeJS.Signals, childHasIt: boolean) => void;

/** The signals that are being listened for. */
export interface Signals {
  /** Resolves once the listener has heard of every signal that has come. A child may end of Ctrl-C before that. */
  settled(): Promise<void>;
}

/**
 * Makes a test for whether the signal that just came went to the whole process group, as a typed one does.
 * Node does not tell who sent a signal, so an idle process in the group bears witness by ending.
 */
function startWitness(): () => Promise<boolean> {
  let endedAt = Number.NEGATIVE_INFINITY;
  let isMissing = false;
  function start(): void {
    // It reads from a pipe of ours, so it ends when this process does.
    const script = 'trap "exit 0" INT QUIT; read -r line; exit 1';
    const witness = spawn("/bin/sh", ["-c", script], { stdio: ["pipe", "ignore", "ignore"], env: {} });
    witness.on("error", () => {
      isMissing = true;
    });
    witness.on("exit", (code) => {
      endedAt = performance.now();
      if (code === 0 || code === null) start();
    });
  }
  start();
  return async () => {
    const now = performance.now();
    const hasEnded = (): boolean => isMissing || endedAt > now - WITNESS_MS;
    while (!hasEnded() && performance.now() < now + WITNESS_MS) await new Promise((resolve) => setTimeout(resolve, 10));
    return hasEnded();
  };
}

/**
 * Listens for the signals that are meant for a child. Many programs take a second SIGINT as an order to quit at once,
 * so one that the terminal sent to the child too must be told from one that `kill` sent here alone.
 */
export function onSignals(listener: SignalListener): Signals {
  if (process.platform === "win32") {
    // These come only from the console, which tells every process that is attached to it.
    for (const signal of ["SIGINT", "SIGBREAK"] as const) process.on(signal, () => listener(signal, true));
    return { settled: async () => {} };
  }
  const hasTerminal = [0, 1, 2].some((descriptor) => isatty(descriptor));
  const wentToGroup = hasTerminal ? startWitness() : async () => false;
  let latest: Promise<void> | undefined;
  for (const signal of TYPED) {
    process.on(signal, () => {
      latest = wentToGroup().then((childHasIt) => listener(signal, childHasIt));
    });
  }
  for (const signal of SENT) process.on(signal, () => listener(signal, false));
  return {
    async settled() {
      // The news of a child's end may overtake that of the signal which caused it.
      await new Promise((resolve) => setTimeout(resolve, hasTerminal ? 5 : 0));
      await latest;
    },
  };
}
