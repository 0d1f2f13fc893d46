import type { Variables } from "../environment/variables.ts";
import { note } from "../terminal/output.ts";
import { onSignals } from "./signals.ts";
import { type Child, type CommandLine, exitCodeFor, type Starter } from "./start.ts";

/** How long a command may take to stop before it is killed. */
const GRACE_MS = 10_000;

/** Programs use these to reopen their logs or start a debugger, not to stop. */
const NOT_STOPPING: readonly NodeJS.Signals[] = ["SIGUSR1", "SIGUSR2"];

/** Keeps one copy of a command running, with the latest variables. */
export class Supervisor {
  /** The exit code, once a signal has ended the command. It rejects if the command cannot start. */
  readonly finished: Promise<number>;
  readonly #start: (variables: Variables) => Child;
  #finish: (code: number) => void = () => {};
  #fail: (error: unknown) => void = () => {};
  #child: Child | undefined;
  /** The variables to start with once the child has stopped. */
  #next: Variables | undefined;
  #killTimer: NodeJS.Timeout | undefined;
  #isQuitting = false;

  constructor(starter: Starter, commandLine: CommandLine) {
    this.#start = (variables) => starter(commandLine, variables);
    this.finished = new Promise((resolve, reject) => {
      this.#finish = resolve;
      this.#fail = reject;
    });
    onSignals((signal, childHasIt) => this.#onSignal(signal, childHasIt));
  }

  /** Starts the command, after the running one has stopped and so freed its ports. */
  restart(variables: Variables): void {
    if (this.#isQuitting) return;
    const child = this.#child;
    if (!child) {
      this.#launch(variables);
      return;
    }
    const isStopping = this.#next !== undefined;
    this.#next = variables;
    if (isStopping) return;
    child.signal("SIGTERM");
    this.#killTimer = setTimeout(() => child.signal("SIGKILL"), GRACE_MS);
  }

  #launch(variables: Variables): void {
    this.#next = undefined;
    this.#child = this.#start(variables);
    this.#child.exited.then((code) => this.#onExit(code), this.#fail);
  }

  #onExit(code: number): void {
    clearTimeout(this.#killTimer);
    this.#child = undefined;
    if (this.#isQuitting) this.#finish(code);
    else if (this.#next) this.#launch(this.#next);
    else note(`The command ended with ${code}. Waiting for the configuration to change.`);
  }

  #onSignal(signal: NodeJS.Signals, childHasIt: boolean): void {
    if (!childHasIt) this.#child?.signal(signal);
    if (NOT_STOPPING.includes(signal)) return;
    this.#isQuitting = true;
    if (!this.#child) this.#finish(exitCodeFor(signal));
  }
}
