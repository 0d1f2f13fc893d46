import type { Plan } from "../codec/plan.ts";
import { reasonOf } from "../problems/error.ts";
import type { Issue, IssueCode, Warning } from "../problems/issue.ts";
import type { Limits } from "../problems/limits.ts";
import { maskPasswords, scrub } from "../problems/redact.ts";
import { attempt, type Layer } from "../sources/layer.ts";
import { type Place, pathOf, type Variable } from "./place.ts";

/** Options for reading. `Base` is the type of a partial value. */
export interface ReadOptions<Base = unknown> {
  /** Replaces the schema's prefix. */
  readonly prefix?: string;
  /** A partial value, above defaults and below every source. */
  readonly base?: Base;
  /** What to do about names under the prefix, and document keys, that no field reads. Default: `"ignore"`. */
  readonly unknown?: "ignore" | "warn" | "error";
  /** The empty string is a value, for every field that does not say otherwise. */
  readonly allowEmpty?: boolean;
  /** With `false`, defaults are not used. */
  readonly defaults?: boolean;
  /** With `false`, `validate` functions are not run. */
  readonly validate?: boolean;
  /** Reads a file for `file()` and `NAME_FILE`. `as` is a preference: either kind of answer is taken. */
  readonly readFile?: (path: string, as: "text" | "bytes") => string | Uint8Array | PromiseLike<string | Uint8Array>;
  /** Receives each warning. Without it, warnings are dropped. */
  readonly onWarning?: (warning: Warning) => void;
  /** A missing value throws when it is read rather than now. For build steps. */
  readonly deferMissing?: boolean;
  readonly limits?: Limits;
}

/** A value found in a layer. */
export interface Hit {
  readonly raw: unknown;
  /** The name it was found under. */
  readonly name: string;
  readonly layer: Layer;
}

/** The state of one read. */
export interface Run {
  readonly plan: Plan;
  readonly options: ReadOptions;
  layers: readonly Layer[];
  issues: Issue[];
  /** Texts read so far that must not be shown. A field is hidden if this grows while it is read. */
  readonly secrets: string[];
  /** Names read beyond the plan's own: items of collections, and what custom code looked up. */
  readonly asked: Set<string>;
  /** How many values the sources gave, by which a group learns that some of it is set. */
  found: number;
  /** How many missing values `deferMissing` has put off. */
  deferred: number;
  /** Characters produced by expansion. */
  expanded: number;
  /** Whether a variable's value was expanded from a name that `isSecret` accepts. */
  derived?: (name: string, isSecret: (name: string) => boolean) => boolean;
  /** Set by `explain`: hears of each variable read. */
  trace?(variable: Variable, hit: Hit | undefined, layers: readonly Layer[], hidden: boolean): void;
  /** Set by `unmarshalAsync`: wraps a user's source. */
  watch?(layer: Layer, source: object): Layer;
  /** Set by `unmarshalAsync`: the outcome of `start`, which runs once for each key and `judge`. Throws until it is known. */
  wait?(key: string, start: () => unknown, judge?: object): unknown;
  /** Set by `validate`: finished values are checked as their text would be. */
  strict?: boolean;
  /** Set by `marshal`: by variable, the values that cannot be read back on the spot, such as files' contents. */
  assumed?: ReadonlyMap<string, unknown>;
}

/** What a node gives in place of a value once it has reported an issue. */
export const FAILED: unique symbol = Symbol.for("envcodec.failed");

/** The state for a new read, with no layers yet. */
export function createRun(plan: Plan, options: ReadOptions): Run {
  return { plan, options, layers: [], issues: [], secrets: [], asked: new Set(), found: 0, deferred: 0, expanded: 0 };
}

/** An issue or warning about a field. */
export function issueAt<Code>(
  place: Place,
  code: Code,
  message: string,
  hit?: Omit<Hit, "raw">,
): Omit<Issue, "code"> & { code: Code } {
  return {
    code,
    name: hit?.name || place.name || "configuration",
    path: pathOf(place),
    message: hit?.layer.where ? `${message}, at ${hit.layer.where}` : message,
    ...(hit && { origin: hit.layer.origin(hit.name) }),
  };
}

/** Records an issue about a field. */
export function report(
  run: Run,
  place: Place,
  code: IssueCode,
  message: string,
  hit?: Omit<Hit, "raw">,
): typeof FAILED {
  run.issues.push(issueAt(place, code, message, hit));
  return FAILED;
}

/** Records that reading a field threw. It counts as set, so that nothing falls back to a default. */
export function reportThrown(run: Run, place: Place, thrown: unknown, hit?: Omit<Hit, "raw">): typeof FAILED {
  const { code, message } = reasonOf(thrown, "source");
  run.found++;
  return report(run, place, code, `could not be read: ${scrub(message, run.secrets.slice(-9))}`, hit);
}

/** Runs a place's `validate` function. The secrets from `mark` on are kept out of its message. */
export function validated(run: Run, place: Place, value: unknown, mark: number, hit?: Hit): unknown {
  const { validate } = place.options;
  if (!validate || run.options.validate === false || value === undefined) return value;
  let message: string | undefined;
  try {
    message = settle(
      run,
      `${place.name} ${typeof value === "object" ? "" : value}`,
      () => validate(value as never),
      validate,
    );
  } catch (thrown) {
    message = reasonOf(thrown, "invalid").message || "is not valid";
  }
  if (!message) return value;
  const secrets = run.secrets.slice(mark);
  // This visits every text in the value, a URL's included, for the passwords in it.
  const visit = (_: string, part: unknown): unknown =>
    typeof part === "object" ? part : maskPasswords(String(part), secrets);
  attempt(() => JSON.stringify(value, visit));
  return report(run, place, "invalid", scrub(`${message}`, secrets), hit);
}

/** Refuses a promise, which a synchronous read cannot wait for. */
export function now<T>(value: T | PromiseLike<T>): T {
  if (typeof (value as PromiseLike<T> | undefined)?.then !== "function") return value as T;
  Promise.resolve(value).catch(() => {});
  throw new Error("it is asynchronous: use unmarshalAsync or loadAsync");
}

/** The outcome of work that may be asynchronous. `judge` is the validator that does it, if one does. */
export function settle<T>(run: Run, key: string, start: () => T | PromiseLike<T>, judge?: object): T {
  return run.wait ? (run.wait(key, start, judge) as T) : now(start());
}
