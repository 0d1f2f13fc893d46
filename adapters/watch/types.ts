import type { Result } from "../../core/codec/unmarshal.ts";
import type { Infer, Readable } from "../../core/schema/field.ts";
import type { AsyncSource } from "../../core/sources/source.ts";
import type { LoadOptions } from "../load/layers.ts";

/** The options of a load, and what to do when its result changes. */
export interface WatchOptions<S extends Readable = Readable> extends LoadOptions<S, AsyncSource> {
  /** Called once for each change, with the paths that differ, such as `"db.host"`. A list counts as one value. */
  readonly onChange?: ((value: Infer<S>, changed: readonly string[]) => unknown) | undefined;
  /** Gets the `ConfigError` of a bad edit, and whatever `onChange` throws. Default: standard error. */
  readonly onError?: ((error: Error) => unknown) | undefined;
  /** Also loads every so many milliseconds, for sources that are not files. */
  readonly interval?: number | undefined;
}

/** A configuration that follows its sources. */
export interface Watcher<T> {
  /** The last value that was whole and valid. */
  readonly current: T;
  /** Loads now. It never rejects: a problem is in the result, and if it is new also goes to `onError`. */
  reload(): Promise<Result<T>>;
  /** Stops following. No callback is called afterwards. */
  close(): void;
}
