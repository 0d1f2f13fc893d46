import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { constants } from "node:os";
import type { Variables } from "../environment/variables.ts";
import { Failure } from "../terminal/output.ts";

/** A command and its arguments. */
export type CommandLine = readonly [program: string, ...args: string[]];

/** A command that was started. */
export interface Child {
  /** Its exit code, as a shell would give it. It rejects with a `Failure` if the command could not start. */
  readonly exited: Promise<number>;
  /** Sends it a signal, if it is still running. */
  signal(name: NodeJS.Signals): void;
}

/** Starts a command with no other variables than these. */
export type Starter = (commandLine: CommandLine, variables: Variables) => Child;

const IS_WINDOWS = process.platform === "win32";

/** The exit code of a process that a signal ended. */
export function exitCodeFor(signal: NodeJS.Signals): number {
  return 128 + constants.signals[signal];
}

function failureOf(program: string, { code, message }: NodeJS.ErrnoException): Failure {
  if (code === "ENOENT") return new Failure(`${program}: command not found`, 127);
  return new Failure(`${program} could not be started (${code ?? message})`, 126);
}

function send(pid: number, signal: NodeJS.Signals): void {
  // Windows has no signals. Behind a .cmd shim the real program is a grandchild, so the whole tree is ended.
  if (IS_WINDOWS && spawnSync("taskkill", ["/pid", String(pid), "/t", "/f"], { stdio: "ignore" }).status === 0) return;
  try {
    // On Deno, `child.kill` would report the signal as the child's end even if the child handles it.
    process.kill(pid, signal);
  } catch (error) {
    const hasJustEnded = (error as NodeJS.ErrnoException).code === "ESRCH";
    if (!hasJustEnded) throw error;
  }
}

function follow(program: string, start: () => ChildProcess): Child {
  let pid: number | undefined;
  const exited = new Promise<number>((resolve, reject) => {
    const child = start();
    pid = child.pid;
    child.on("error", reject);
    child.on("exit", (code, signal) => {
      pid = undefined;
      resolve(code ?? exitCodeFor(signal as NodeJS.Signals));
    });
  });
  return {
    exited: exited.catch((error) => Promise.reject(failureOf(program, error))),
    signal(name) {
      if (pid !== undefined) send(pid, name);
    },
  };
}

/** How to start a command here. On Windows, npm's tools are `.cmd` files, which only `cmd.exe` can run. */
export async function loadStarter(): Promise<Starter> {
  const spawnHere = IS_WINDOWS ? (await import("cross-spawn")).default : spawn;
  return ([program, ...args], variables) => {
    const env = Object.fromEntries(variables.entries());
    return follow(program, () => spawnHere(program, args, { stdio: "inherit", env }));
  };
}
