import { ConfigError } from "../problems/error.ts";
import type { Place, Read } from "../schema/node.ts";
import { warn } from "../schema/report.ts";
import { commitAbsent, type Trial } from "../schema/trial.ts";

/** Under `deferMissing`: stands for a whole configuration whose transform lacks an input. Any use of it throws. */
export function putOff(read: Read, place: Place, input: Trial): object {
  const { issues } = input;
  commitAbsent(read, input);
  const advice = "to use the other values now, transform only the group that needs it";
  warn(read, place, "missing", `is put off as a whole, since its transform needs ${issues[0]?.name}: ${advice}`);
  function refuse(): never {
    throw new ConfigError(issues);
  }
  // Returning it from an asynchronous load asks for `then`.
  const get = (_: object, key: string | symbol): undefined =>
    key === "then" || typeof key === "symbol" ? undefined : refuse();
  return new Proxy({}, { get, has: refuse, ownKeys: refuse });
}
