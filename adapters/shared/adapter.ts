import { type Explanation, explain } from "../../core/codec/explain.ts";
import { planOf, type Readable } from "../../core/codec/plan.ts";
import { type Result, safeUnmarshal, unmarshal } from "../../core/codec/unmarshal.ts";
import { unmarshalAsync } from "../../core/codec/unmarshal-async.ts";
import type { StringifyOptions } from "../../core/dotenv/stringify.ts";
import { CommandLine } from "../../core/flags/parse.ts";
import { ConfigError, formatIssues } from "../../core/problems/error.ts";
import type { Warning } from "../../core/problems/issue.ts";
import type { Infer } from "../../core/schema/field.ts";
import { flagTable } from "../../core/schema/flag-names.ts";
import type { ReadOptions } from "../../core/schema/read.ts";
import { attempt } from "../../core/sources/layer.ts";
import type { AsyncSource, Changes, MutableEnvironment, Pairs } from "../../core/sources/source.ts";
import { readText } from "../../core/text/encoding.ts";
import { describe } from "../../core/usage/describe.ts";
import { type HelpOptions, renderHelp } from "../../core/usage/help.ts";
import type { DotenvChoice } from "./cascade.ts";
import { type DotenvFileOptions, loadDotenv, readDotenv, saveDotenv, updateDotenv } from "./dotenv-files.ts";
import type { Host } from "./host.ts";
import { argsOf, type LoadOptions, loadSource } from "./layers.ts";
import { fileNameOf } from "./paths.ts";
import { codeOf, explainFailure, readBytes } from "./read-file.ts";
import { systemEnvironment } from "./system.ts";
import { writeAll } from "./write-file.ts";

/** What the Node, Deno and Bun entry points export. Each comment is on the signature, where an editor shows it at a call. */
// biome-ignore-start lint/style/useShorthandFunctionType: a comment on a property is lost when it is destructured
export interface Adapter {
  load: {
    /** Reads a typed value from the process and the layers in `options`. Throws one `ConfigError` for every problem. */
    <S extends Readable>(schema: S, options?: LoadOptions<S>): Infer<S>;
  };
  safeLoad: {
    /** Like `load`, but returns the error rather than throwing it. */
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
    /** Like `load`, but prints warnings, and on a problem prints it and exits with 1. With `args`, it answers `--help`. */
    <S extends Readable>(schema: S, options?: LoadOptions<S> & HelpOptions): Infer<S>;
  };
  system: {
    /** The process's variables. */
    (): MutableEnvironment;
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
    /** Writes a `.env` file atomically. A new one has mode 600; an old one keeps its mode, encoding and symbolic link. */
    (path: string | URL, pairs: Pairs, options?: StringifyOptions): void;
  };
  updateDotenv: {
    /** Sets names in a `.env` file, or removes them by `undefined`. It is atomic and keeps every other byte. */
    (path: string | URL, changes: Changes): void;
  };
  programPath: {
    /** The path of the running script, if there is one. */
    (): string | undefined;
  };
}

// biome-ignore-end lint/style/useShorthandFunctionType: see above

/** Adds the host's files to the options, for `file()` and `NAME_FILE`. */
function withFiles<Options extends ReadOptions>(host: Host, options: Options | undefined): Options {
  const limits = options?.limits;
  function readFile(path: string, as: "text" | "bytes"): string | Uint8Array {
    try {
      const bytes = readBytes(host.files, path, limits);
      return as === "bytes" ? bytes : readText(bytes, path, { limits, onWarning: options?.onWarning });
    } catch (error) {
      throw error instanceof ConfigError ? error : new Error(explainFailure(error, "--allow-read"));
    }
  }
  return { ...options, readFile: options?.readFile ?? readFile } as Options;
}

/** Prints before returning, since exiting would cut a buffered write short. */
function print(host: Host, stream: 1 | 2, text: string): void {
  const write = (rest: Uint8Array): number => {
    try {
      return host.print(stream, rest);
    } catch (error) {
      // A full pipe is tried again; a closed one has no reader left to tell.
      return codeOf(error) === "EAGAIN" ? 0 : rest.length;
    }
  };
  writeAll(new TextEncoder().encode(text), write);
}

function loadOrExit<S extends Readable>(host: Host, schema: S, options: LoadOptions<S> & HelpOptions = {}): Infer<S> {
  const argv = argsOf(host, options.args);
  if (argv && new CommandLine(argv, flagTable(planOf(schema, options.prefix).variables)).help) {
    const program = options.program ?? fileNameOf(attempt(() => host.programPath()) ?? "");
    print(host, 1, renderHelp(describe(schema, options), { program, intro: options.intro }));
    host.exit(0);
  }
  const warnings: Warning[] = [];
  const reading = withFiles(host, {
    ...options,
    onWarning: options.onWarning ?? ((warning: Warning) => void warnings.push(warning)),
  });
  const result = safeUnmarshal(schema, loadSource(host, reading), reading);
  if (warnings.length) print(host, 2, `Configuration warnings:\n${formatIssues(warnings)}\n`);
  if (result.ok) return result.value;
  print(host, 2, `${result.error.message}\n${argv ? "Run with --help for the options.\n" : ""}`);
  return host.exit(1);
}

/** Binds the shared loader to a runtime. */
export function createAdapter(host: Host): Adapter {
  return {
    load: (schema, options = {}) => unmarshal(schema, loadSource(host, options), withFiles(host, options)),
    safeLoad: (schema, options = {}) => safeUnmarshal(schema, loadSource(host, options), withFiles(host, options)),
    loadAsync: async (schema, options = {}) =>
      unmarshalAsync(schema, loadSource(host, options), withFiles(host, options)),
    explainLoad: (schema, options = {}) => explain(schema, loadSource(host, options), withFiles(host, options)),
    loadOrExit: (schema, options) => loadOrExit(host, schema, options),
    system: () => systemEnvironment(host.variables),
    readDotenv: (paths, options) => readDotenv(host, paths, options),
    loadDotenv: (paths, options) => loadDotenv(host, paths, options),
    saveDotenv: (path, pairs, options) => saveDotenv(host, path, pairs, options),
    updateDotenv: (path, changes) => updateDotenv(host, path, changes),
    programPath: () => host.programPath(),
  };
}
