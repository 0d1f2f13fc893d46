// What the Node, Deno and Bun entry points export. Each comment is on a call signature, where an editor shows it at a call.
// biome-ignore-all lint/style/useShorthandFunctionType: a function type cannot carry the comment

import type { Explanation } from "../../core/codec/explain.ts";
import type { Result } from "../../core/codec/unmarshal.ts";
import type { StringifyOptions } from "../../core/dotenv/stringify.ts";
import type { Infer, Readable } from "../../core/schema/field.ts";
import type { AsyncSource, Changes, Environment, MutableEnvironment, Pairs } from "../../core/sources/source.ts";
import type { HelpOptions } from "../../core/usage/help.ts";
import type { DotenvChoice } from "../load/cascade.ts";
import type { DotenvFileOptions } from "../load/dotenv-files.ts";
import type { LoadOptions } from "../load/layers.ts";
import type { Snapshot } from "../load/snapshot.ts";
import type { DirectoryOptions } from "../stores/directory.ts";
import type { Watcher, WatchOptions } from "../watch/types.ts";

/** The functions of an adapter for a process. */
export interface Adapter {
  load: {
    /**
     * Reads a typed value from the process and the layers in `options`. Throws one `ConfigError` for every problem.
     *
     * @example
     * ```ts
     * import { load, port } from "envcodec/node";
     *
     * load({ port: port({ default: 8080 }) }, { dotenv: true }); // { port: 8080 }
     * ```
     */
    <S extends Readable>(schema: S, options?: LoadOptions<S>): Infer<S>;
  };
  safeLoad: {
    /** Like `load`, but returns the error rather than throwing it, and prints no warning. */
    <S extends Readable>(schema: S, options?: LoadOptions<S>): Result<Infer<S>>;
  };
  loadAsync: {
    /** Like `load`, through sources and validators that answer with promises. */
    <S extends Readable>(schema: S, options?: LoadOptions<S, AsyncSource>): Promise<Infer<S>>;
  };
  explainLoad: {
    /** Tells where each value of a `load` comes from, and what it hides. */
    <S extends Readable>(schema: S, options?: LoadOptions<S>): Explanation;
  };
  loadOrExit: {
    /** Like `load`, but on a problem prints it and exits with 1. With `args`, it answers `--help`. */
    <S extends Readable>(schema: S, options?: LoadOptions<S> & HelpOptions): Infer<S>;
  };
  watch: {
    /**
     * Like `loadAsync`, and then follows the files that it read. After a bad edit, the last good value stays.
     *
     * @example
     * ```ts
     * import { port, watch } from "envcodec/node";
     *
     * const config = await watch({ port: port({ default: 8080 }) }, { dotenv: true, onChange: console.log });
     * config.current; // { port: 8080 }
     * config.close();
     * ```
     */
    <S extends Readable>(schema: S, options?: WatchOptions<S>): Promise<Watcher<Infer<S>>>;
  };
  snapshot: {
    /** Loads, explains and reads `.env` files from one reading of each file and store. A pipe can be read only once. */
    (): Snapshot;
  };
  system: {
    /** The process's variables. */
    (): MutableEnvironment;
  };
  directory: {
    /** A folder with one file for each variable, as Docker, Kubernetes and systemd mount secrets. Its values count as secret. */
    (path: string | URL | undefined, options?: DirectoryOptions): Environment;
  };
  readDotenv: {
    /** The variables of some `.env` files, by default the cascade. The process is not changed. */
    (paths?: DotenvChoice, options?: DotenvFileOptions): Record<string, string>;
  };
  loadDotenv: {
    /** Puts the variables of some `.env` files into the process, all or none, and returns them as they now stand. */
    (paths?: DotenvChoice, options?: Omit<DotenvFileOptions, "env">): Record<string, string>;
  };
  saveDotenv: {
    /** Writes a `.env` file atomically, under a lock. A new one has mode 600; an old one keeps its mode, encoding and symbolic link. */
    (path: string | URL, pairs: Pairs, options?: StringifyOptions): void;
  };
  updateDotenv: {
    /**
     * Sets names in a `.env` file, or removes them by `undefined`. It is atomic and keeps every other byte.
     * In place of changes, a function may make the new text from the old. If it throws, nothing is written.
     * It holds a lock from the read to the write, so processes that update one file at once lose nothing.
     */
    (path: string | URL, changes: Changes | ((text: string) => string)): void;
  };
  programPath: {
    /** The path of the running script, if there is one. */
    (): string | undefined;
  };
}
