// A process group would be the usual way to reach a whole tree. But Node can only make one by starting a new session,
// which takes the terminal away from the command, and hides it from a signal that is sent to our own group.
// So the command stays in our group, and its tree is found in the process table.

import { constants } from "node:os";
import { type ProcessRow, processTable } from "./process-table.ts";

/** How long a command may take to stop before it is killed, in milliseconds. */
export const GRACE_MS = 10_000;

const POLL_MS = 40;

/** The variable by which a process is still known as ours after its parent has ended. It lists one mark for each `run` above it. */
export const MARK_NAME = "ENVCODEC_RUN";

/** Sends a signal to a process, unless that has just ended or is another user's. Returns whether it was sent. */
export function trySignal(pid: number, signal: NodeJS.Signals): boolean {
  try {
    // On Deno, `child.kill` would report the signal as the child's end even if the child handles it.
    process.kill(pid, signal);
    return true;
  } catch (error) {
    if (!["ESRCH", "EPERM"].includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
    return false;
  }
}

/** A command and all that it has started, on a POSIX system. */
export class ProcessTree {
  readonly mark: string = `${process.pid}.${Math.random().toString(36).slice(2)}.`;
  /** The command's own process, while it runs. */
  root: number | undefined;
  readonly #table: () => ProcessRow[];
  /** Those that were seen in the tree. They stay in it even if they have dropped the mark. */
  readonly #known = new Set<string>();
  /** Those that have been asked to stop. */
  readonly #told = new Set<string>();

  constructor(table: () => ProcessRow[] = processTable) {
    this.#table = table;
  }

  /** Parents come before their children, so that none sees its child end and starts another. */
  #members(rows: readonly ProcessRow[] = this.#table()): ProcessRow[] {
    const children = new Map<number, ProcessRow[]>();
    for (const row of rows) children.set(row.parent, (children.get(row.parent) ?? []).concat(row));
    const found = rows.filter((row) => row.pid === this.root || this.#known.has(row.id) || row.hasMark(this.mark));
    const pids = new Set(found.map(({ pid }) => pid));
    const members = new Set(found.filter(({ parent }) => !pids.has(parent)));
    for (const member of members) {
      this.#known.add(member.id);
      for (const child of children.get(member.pid) ?? []) members.add(child);
    }
    return [...members];
  }

  #tell(members: readonly ProcessRow[], signal: NodeJS.Signals): void {
    for (const { pid, id } of members) {
      this.#told.add(id);
      trySignal(pid, signal);
    }
  }

  /** Sends a signal to every process. */
  signal(name: NodeJS.Signals): void {
    const members = this.#members();
    if (this.root !== undefined && !members.some(({ pid }) => pid === this.root)) trySignal(this.root, name);
    // One that ignores the signal has not been asked to stop, and will get SIGTERM in its turn.
    this.#tell(
      members.filter((row) => !row.ignores(constants.signals[name]) || name === "SIGTERM"),
      name,
    );
  }

  /** Notes who is in the tree now. `typed` is a signal that the terminal has just sent to our group. */
  observe(typed?: NodeJS.Signals): void {
    const rows = this.#table();
    const members = this.#members(rows);
    if (!typed) return;
    const group = rows.find(({ pid }) => pid === process.pid)?.group;
    for (const row of members)
      if (row.group === group && !row.ignores(constants.signals[typed])) this.#told.add(row.id);
  }

  /** Waits until no process is left, and kills those that outlast the time of grace. Those not yet told get a signal first. */
  async end(signal: NodeJS.Signals = "SIGTERM", grace: number = GRACE_MS): Promise<void> {
    const deadline = performance.now() + grace;
    for (let members = this.#members(); members.length; members = this.#members()) {
      if (performance.now() > deadline) {
        const killed = members.filter(({ pid }) => trySignal(pid, "SIGKILL"));
        // Neither another user's process nor one that is stuck in the kernel can be waited for.
        if (!killed.length || performance.now() > deadline + GRACE_MS) return;
      } else {
        // What a stopping process starts is part of its cleaning up, and is left alone while that process runs.
        const pids = new Set(members.map(({ pid }) => pid));
        const untold = members.filter(({ id }) => !this.#told.has(id));
        const isAnyCleaningUp = untold.length < members.length;
        this.#tell(
          untold.filter(({ parent }) => !isAnyCleaningUp || !pids.has(parent)),
          signal,
        );
      }
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    }
  }
}
