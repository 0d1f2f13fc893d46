import { ConfigError } from "../../../core/problems/error.ts";

/** Stops with a problem in a file, or in one of its assignments. */
export function refuse(path: string, at: { name: string; line: number } | undefined, message: string): never {
  const origin = at ? { label: path, line: at.line } : { label: path };
  throw new ConfigError([{ code: "invalid", name: at?.name ?? path, path: [], message, origin }]);
}

/** Runs a step of encryption, whose errors quote nothing, and names the assignment if it fails. */
export function refusing<T>(path: string, at: { name: string; line: number }, failure: string, step: () => T): T {
  try {
    return step();
  } catch (error) {
    const reason = error instanceof ConfigError ? error.issues[0]?.message : (error as Error).message;
    return refuse(path, at, `${failure}: ${reason}`);
  }
}
