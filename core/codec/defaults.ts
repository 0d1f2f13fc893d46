import { ConfigError } from "../problems/error.ts";
import type { DeepPartial, Infer } from "../schema/field.ts";
import { isPlain } from "../sources/tree.ts";
import type { Readable } from "./plan.ts";
import { execute, startRun } from "./unmarshal.ts";

/** Drops what is unset, and what `deferMissing` has put off. */
function prune(value: unknown): unknown {
  if (!isPlain(value)) return value;
  const kept = Object.entries(Object.getOwnPropertyDescriptors(value)).filter(([, { value }]) => value !== undefined);
  return Object.fromEntries(kept.map(([key, member]) => [key, prune(member.value)]));
}

/** The defaults alone. Fields without one are left out, and so are those whose default is a file to read. */
export function defaults<S extends Readable>(schema: S): DeepPartial<Infer<S>> {
  const run = startRun(schema, { deferMissing: true, validate: false });
  run.assumed = new Map();
  const value = execute(run, []);
  if (run.issues.some(({ code }) => code !== "missing")) throw new ConfigError(run.issues);
  return (run.issues.length ? {} : prune(value)) as DeepPartial<Infer<S>>;
}
