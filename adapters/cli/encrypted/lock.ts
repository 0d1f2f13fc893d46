import { readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { refuse } from "./problem.ts";

/** A lock is held for one small write, so one this old was left behind. In milliseconds. */
const STALE_AFTER = 10_000;

const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code;

function isAbandoned(lock: string): boolean {
  try {
    if (Math.abs(Date.now() - statSync(lock).mtimeMs) > STALE_AFTER) return true;
    const holder = readFileSync(lock, "utf8");
    if (holder === "" || isRunning(Number(holder))) return false;
    // A holder that ended well may have been followed by another.
    return readFileSync(lock, "utf8") === holder;
  } catch {
    // It has just been released, and the next attempt will take it.
    return false;
  }
}

function isRunning(id: number): boolean {
  try {
    return process.kill(id, 0);
  } catch (error) {
    return codeOf(error) !== "ESRCH";
  }
}

function acquire(path: string, lock: string): void {
  for (const deadline = Date.now() + 2 * STALE_AFTER; Date.now() < deadline; ) {
    try {
      writeFileSync(lock, String(process.pid), { flag: "wx" });
      return;
    } catch (error) {
      if (codeOf(error) !== "EEXIST")
        refuse(path, undefined, `could not be written (${codeOf(error) ?? error}): check its folder's permissions`);
    }
    if (isAbandoned(lock)) rmSync(lock, { force: true });
    else Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
  }
  refuse(path, undefined, `is locked: remove ${lock} if no other envcodec is running`);
}

/** Runs an action while no other envcodec changes that file. */
export function withLock(path: string, action: () => void): void {
  const lock = `${path}.lock`;
  acquire(path, lock);
  try {
    action();
  } finally {
    rmSync(lock, { force: true });
  }
}
