import { attempt } from "../../../core/problems/attempt.ts";
import { codeOf } from "../errors.ts";
import type { HostProcesses } from "../host.ts";

/** The fields of Linux's `/proc/PID/stat` that follow the program's name, which may hold anything. */
export function procFields(pid: number | string): string[] | undefined {
  const line = attempt(() => process.getBuiltinModule("node:fs").readFileSync(`/proc/${pid}/stat`, "latin1"));
  return line ? line.slice(line.lastIndexOf(")") + 2).split(" ") : undefined;
}

/** Where {@link procFields} has each fact. */
export const PROC_FIELD = { state: 0, parent: 1, group: 2, start: 19, ignoredSignals: 30 } as const;

/** Two containers may share a folder and a host name, and still number their processes apart. */
function machine(): string {
  const name = attempt(() => process.getBuiltinModule("node:os").hostname());
  const namespace = attempt(() => process.getBuiltinModule("node:fs").readlinkSync("/proc/self/ns/pid"));
  const hash = [...`${name} ${namespace}`].reduce((sum, each) => (sum * 31 + each.charCodeAt(0)) % 36 ** 6, 0);
  return hash.toString(36);
}

/** Processes through Node's API, which Bun and Deno have too. */
export const nodeProcesses: HostProcesses = {
  self: () => [machine(), process.pid, procFields(process.pid)?.[PROC_FIELD.start] ?? 0].join("-"),
  isRunning(id) {
    const [where, pid = "", start] = id.split("-");
    if (where !== machine()) return undefined;
    const fields = procFields(pid);
    // A killed process stays listed until its parent asks for it, and its number is later given to another.
    if (fields) return fields[PROC_FIELD.state] !== "Z" && fields[PROC_FIELD.start] === start;
    try {
      process.kill(Number(pid), 0);
      return true;
    } catch (error) {
      return codeOf(error) !== "ESRCH";
    }
  },
};
