import type { Infer, Readable } from "../../core/schema/field.ts";
import type { Host } from "../hosts/host.ts";
import { accepted } from "../load/load.ts";
import { traceAsync } from "../load/trace.ts";
import type { Watcher, WatchOptions } from "../watch/types.ts";

/** Fetches the watcher's code, which most programs never need, and starts it. */
export async function watch<S extends Readable>(
  host: Host,
  schema: S,
  options: WatchOptions<S> = {},
): Promise<Watcher<Infer<S>>> {
  const lazy = await import("../watch/watch.ts");
  return lazy.watch(host, async (followed) => accepted(host, await traceAsync(followed, schema, options)), options);
}
