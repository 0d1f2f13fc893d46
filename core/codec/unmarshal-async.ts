import type { Infer, Readable } from "../schema/field.ts";
import type { Read } from "../schema/node.ts";
import type { ReadOptions } from "../schema/options.ts";
import type { AsyncSource } from "../sources/source.ts";
import { concludeRead, execute, startRead } from "./execute.ts";
import { Tasks } from "./tasks.ts";
import type { UnmarshalOptions } from "./unmarshal.ts";

/** Repeats the synchronous read until nothing it asks for is outstanding. Only that last pass counts. */
export async function executeAsync(
  schema: Readable,
  source: AsyncSource,
  options: ReadOptions | undefined,
  tasks: Tasks = new Tasks(),
): Promise<{ read: Read; value: unknown }> {
  for (;;) {
    const read: Read = { ...startRead(schema, options), wait: (task) => tasks.outcomeOf(task) };
    const value = execute(read, source);
    if (!tasks.hasPending) return { read, value };
    await tasks.finish();
  }
}

/**
 * `unmarshal` through sources, files and validators that answer with promises.
 * Lookups run concurrently, and each name is looked up once.
 *
 * @example
 * ```ts
 * import { int, unmarshalAsync } from "envcodec";
 *
 * const store = async (name: string) => (name === "LIMIT" ? "5" : undefined);
 * await unmarshalAsync({ limit: int() }, store); // { limit: 5 }
 * ```
 */
export async function unmarshalAsync<S extends Readable>(
  schema: S,
  source: AsyncSource,
  options?: UnmarshalOptions<S>,
): Promise<Infer<S>> {
  const { read, value } = await executeAsync(schema, source, options);
  concludeRead(read);
  return value as Infer<S>;
}
