import { isPlain } from "../data/objects.ts";
import { ConfigError } from "../problems/error.ts";
import type { DeepPartial, Infer, Readable } from "../schema/field.ts";
import type { InnerOptions } from "../schema/options.ts";
import { createDryRead } from "../schema/read.ts";
import { execute } from "./execute.ts";
import { planOf } from "./plan.ts";

/** Drops what is unset, and what `deferMissing` has put off. Those members have a getter in place of a value. */
function prune(value: unknown): unknown {
  if (!isPlain(value)) return value;
  const members = Object.entries(Object.getOwnPropertyDescriptors(value));
  const kept = members.filter(([, member]) => member.value !== undefined);
  return Object.fromEntries(kept.map(([key, member]) => [key, prune(member.value)]));
}

/** `defaults`, with what only the command may ask of a read. */
export function readDefaults(schema: Readable, options: InnerOptions = {}): unknown {
  const read = createDryRead(planOf(schema), { ...options, deferMissing: true, validate: false });
  const value = execute(read, []);
  if (read.issues.some(({ code }) => code !== "missing")) throw new ConfigError(read.issues);
  return read.issues.length ? {} : prune(value);
}

/** The defaults alone. Fields without one are left out, and so are those whose default is a file to read. */
export function defaults<S extends Readable>(schema: S): DeepPartial<Infer<S>> {
  return readDefaults(schema) as DeepPartial<Infer<S>>;
}
