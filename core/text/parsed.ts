import { fail } from "../problems/error.ts";
import type { Origin } from "../problems/issue.ts";
import { type Limits, MAX_DEPTH, pastLimit } from "../problems/limits.ts";
import { assign } from "../sources/record.ts";
import { isPlain } from "../sources/tree.ts";

/** One value in a document, with what a plain JavaScript value would lose: its own spelling, and its line. */
export interface Spot {
  /** As JSON would give it. */
  readonly value: unknown;
  /** For a scalar that is not null: as it was written. */
  readonly text?: string;
  readonly items?: readonly Spot[];
  readonly members?: ReadonlyMap<string, Spot>;
  readonly line?: number | undefined;
  readonly untyped?: boolean;
  /** An XML element. */
  readonly element?: boolean;
}

/** A scalar. `text` is its spelling, where that is not simply the value's. */
export function scalarSpot(value: unknown, line?: number, text?: string): Spot {
  return value === null || value === undefined ? { value: null, line } : { value, text: text ?? String(value), line };
}

/** A text from a format that has no types, so that `1` may as well be a number. */
export function textSpot(text: string, line?: number): Spot {
  return { value: text, text, line, untyped: true };
}

/** A list. */
export function listSpot(items: readonly Spot[], line?: number): Spot {
  return { value: items.map(({ value }) => value), items, line };
}

/** An object. */
export function objectSpot(members: ReadonlyMap<string, Spot>, line?: number): Spot {
  const value: Record<string, unknown> = {};
  for (const [key, member] of members) assign(value, key, member.value);
  return { value, members, line };
}

/** Throws when a document nests past the limit. */
export function checkDepth(depth: number, origin: Origin, limits: Limits | undefined): void {
  const most = limits?.depth ?? MAX_DEPTH;
  if (depth > most) fail("limit", origin.label, pastLimit("depth", most), origin);
}

/** The message for a key that an object holds twice. */
export const REPEATED_KEY = "a key is given twice: remove one";

/** The spots of a value that is already parsed. */
export function toSpot(root: unknown, label: string, limits?: Limits): Spot {
  // A value that many places share, as after YAML aliases, is converted once.
  const done = new Map<unknown, Spot>();
  function convert(value: unknown, depth: number): Spot {
    if (!Array.isArray(value) && !isPlain(value) && !(value instanceof Map)) {
      return scalarSpot(value, undefined, (value as Date | null | undefined)?.toJSON?.());
    }
    checkDepth(depth, { label }, limits);
    let spot = done.get(value);
    if (Array.isArray(value)) spot ??= listSpot(Array.from(value, (item) => convert(item, depth + 1)));
    else if (!spot) {
      const entries = value instanceof Map ? [...value] : Object.entries(value);
      spot = objectSpot(new Map(entries.map(([key, member]) => [String(key), convert(member, depth + 1)])));
    }
    done.set(value, spot);
    return spot;
  }
  return convert(root, 1);
}
