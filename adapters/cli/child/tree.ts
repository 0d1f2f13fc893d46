// A process group would be the usual way to reach a whole tree. But Node can only make one by starting a new session,
// which takes the terminal away from the command, and hides it from a signal that is sent to our own group.
// So the command stays in our group, and its tree is found in the process table.

import { constants } from "node:os";
import { type ProcessRow, processTable } from "./process-table.ts";

/** How long a command may take to stop before it is killed, in milliseconds. */
export const GRACE_MS = 10_000;

/**
 * How long a parent has to stop its children itself, in milliseconds. A cluster drains its workers and npm forwards
 * signals, and many servers take a second signal as an order to quit at once.
 */
const PARENTS_TURN_MS = 2000;

const POLL_MS = 25;

const pause = (): Promise<void> => new Promise((resolve) => setTimeout(resolve, POLL_MS));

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

const ignores = (row: ProcessRow, signal: NodeJS.Signals): boolean => row.ignores(constants.signals[signal]);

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
  /** When each is to get the signal even if its parent is still there. What a stopping process starts has no such time. */
  readonly #due = new Map<string, number>();
  #signal: NodeJS.Signals | undefined;

  constructor(table: () => ProcessRow[] = processTable) {
    this.#table = table;
  }

  /** Parents come before their children, so that in a kill none sees its child end and starts another. */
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

  #schedule(members: readonly ProcessRow[]): void {
    for (const { id } of members) if (!this.#due.has(id)) this.#due.set(id, performance.now() + PARENTS_TURN_MS);
  }

  /** Signals those whose parent has gone, or has had its turn. Returns whether any still waits for that. */
  #passDown(members: readonly ProcessRow[], signalFor: (row: ProcessRow) => NodeJS.Signals | undefined): boolean {
    const pids = new Set(members.map(({ pid }) => pid));
    const now = performance.now();
    let isAnyWaiting = false;
    for (const row of members.filter(({ id }) => !this.#told.has(id))) {
      const signal = signalFor(row);
      if (!signal) continue;
      if (!pids.has(row.parent) || now >= (this.#due.get(row.id) ?? Number.POSITIVE_INFINITY)) {
        this.#told.add(row.id);
        trySignal(row.pid, signal);
      } else isAnyWaiting ||= this.#due.has(row.id);
    }
    return isAnyWaiting;
  }

  /** Kills every process at once. Returns whether there was one that could be. */
  kill(): boolean {
    const pids = new Set([this.root ?? [], this.#members().map(({ pid }) => pid)].flat());
    return [...pids].filter((pid) => trySignal(pid, "SIGKILL")).length > 0;
  }

  /** Sends a signal to every process, from the top of the tree down. */
  async signal(name: NodeJS.Signals): Promise<void> {
    let members = this.#members();
    if (this.root !== undefined && !members.some(({ pid }) => pid === this.root)) trySignal(this.root, name);
    this.#signal = name;
    this.#told.clear();
    this.#schedule(members);
    const signalFor = (row: ProcessRow): NodeJS.Signals | undefined => (ignores(row, name) ? undefined : name);
    while (this.#signal === name && this.#passDown(members, signalFor)) {
      await pause();
      members = this.#members();
    }
  }

  /** Notes who is in the tree now. `typed` is a signal that the terminal has just sent to our group. */
  observe(typed?: NodeJS.Signals): void {
    const rows = this.#table();
    const members = this.#members(rows);
    if (!typed) return;
    const group = rows.find(({ pid }) => pid === process.pid)?.group;
    for (const row of members) if (row.group === group && !ignores(row, typed)) this.#told.add(row.id);
  }

  /**
   * Waits until no process is left, and kills those that outlast the time of grace. One that has not been told gets
   * the last signal, or else `fallback`, or SIGTERM if it ignores that.
   */
  async end(fallback: NodeJS.Signals = "SIGTERM", grace: number = GRACE_MS): Promise<void> {
    const deadline = performance.now() + grace;
    const name = this.#signal ?? fallback;
    let members = this.#members();
    this.#schedule(members);
    for (; members.length; members = this.#members()) {
      if (performance.now() < deadline) this.#passDown(members, (row) => (ignores(row, name) ? "SIGTERM" : name));
      // Neither another user's process nor one that is stuck in the kernel can be waited for.
      else if (!this.kill() || performance.now() > deadline + GRACE_MS) return;
      await pause();
    }
  }
}
