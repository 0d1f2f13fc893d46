import type { Origin } from "../problems/issue.ts";
import type { Run } from "../schema/read.ts";
import type { AsyncSource, Environment } from "./source.ts";

/**
 * A source as fields see it. A flat layer answers by variable name. A tree layer, which has `child`,
 * stands at one spot of a structured value and answers with what is there.
 */
export interface Layer {
  /** A `probe` is a guess: a source that may not look answers "unset" rather than failing. */
  get(name: string, probe?: boolean): unknown;
  origin(name: string): Origin;
  names?(): Iterable<string>;
  /** Steps into a member. Field keys match loosely; map keys and indexes are `exact`. `hidden` keeps keys out of messages. */
  child?(key: string, exact?: boolean, hidden?: boolean): Layer | undefined;
  /** Whether a variable's text has had other values put into it, and so must not be scanned again. */
  substituted?(name: string): boolean;
  /** Reports what only the whole read can show, such as keys that nothing asked for. */
  finish?(): void;
  /** The spot within a document or a whole value, for messages. */
  readonly where?: string;
  /** The value at this spot as JSON would give it, where `get` gives its text and the format has types. */
  readonly native?: unknown;
  /** It has names but may not list them: `names` throws the reason. */
  readonly unlisted?: boolean;
  /** A process's own variables, most of which belong to other programs. */
  readonly shared?: boolean;
  /** Variables may hold parsed JSON. */
  readonly parsed?: boolean;
  /** Holds finished values (`base`, defaults) rather than text. */
  readonly typed?: boolean;
  /** The empty string is a value here. */
  readonly keepsEmpty?: boolean;
  /** Text here is never expanded. */
  readonly literal?: boolean;
  /** A map here adds to the maps below it. */
  readonly merges?: boolean;
  /** An XML element, which may stand for a list of one. */
  readonly element?: boolean;
  /** The text of every use of a variable's flag, of which `get` gives the last. */
  repeats?(name: string): readonly string[];
}

/** A source that supplies its own layers. There is no `run` when it is used outside a schema. */
export interface Layered {
  "~layers"(run?: Run): Layer[];
}

/** Turns any source argument into layers, highest first. */
export function toLayers(source: AsyncSource, run?: Run): Layer[] {
  if (Array.isArray(source)) return source.flatMap((each) => toLayers(each, run));
  if (Object(source) !== source) throw new TypeError("expected a source, such as an object of variables");
  const given = source as Layered & Environment & Map<string, unknown> & Record<string, unknown>;
  if (typeof given["~layers"] === "function") return given["~layers"](run);

  let layer: Layer;
  const origin = (): Origin => ({ label: (typeof given.lookup === "function" && given.label) || "environment" });
  if (typeof source === "function") layer = { origin, get: (name) => source(name) };
  else if (typeof given.lookup === "function") {
    layer = { origin, get: (name) => given.lookup(name), names: given.names?.bind(given) };
  } else if (typeof given.get === "function") {
    layer = { origin, get: (name) => given.get(name), names: given.keys?.bind(given) };
  } else {
    // An object literal inherits no text unless Object.prototype is polluted, so its text needs no second look.
    const literal = Object.getPrototypeOf(given) === Object.prototype && !Object.keys(Object.prototype).length;
    const get = (name: string): unknown => {
      const raw = literal && given[name];
      return typeof raw === "string" ? raw : Object.hasOwn(given, name) ? given[name] : undefined;
    };
    layer = { origin, get, names: () => Object.keys(given), parsed: true };
  }
  return [run?.watch?.(layer, source) ?? layer];
}

/** A layer that sets nothing, and only acts when the read is finished. */
export function finisher(finish: () => void): Layer {
  return { get: () => undefined, names: () => [], origin: () => ({ label: "" }), finish };
}

/** The result of an action that is only a guess, or `undefined` if it throws. */
export function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
