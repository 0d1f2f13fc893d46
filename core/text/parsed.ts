import { assign, isPlain } from "../data/objects.ts";
import { isSecretValue } from "../data/secret.ts";
import { fail } from "../problems/error.ts";
import type { Origin } from "../problems/issue.ts";
import { type Limits, MAX_DEPTH, pastLimit } from "../problems/limits.ts";

/** One value in a document, with what a plain JavaScript value would lose: its own spelling, and its line. */
export interface Parsed {
  /** As JSON would give it. */
  readonly value: unknown;
  /** For a scalar that is not null: as it was written. */
  readonly text?: string;
  readonly items?: readonly Parsed[];
  readonly members?: ReadonlyMap<string, Parsed>;
  readonly line?: number | undefined;
  readonly untyped?: boolean;
  /** It was given as a `Secret`, lies within one, or holds one. */
  readonly isSecret?: boolean;
  /** An XML element. */
  readonly element?: boolean;
  /** For an XML element of `<add key value/>` children: those, as a group sees them. */
  readonly settings?: ReadonlyMap<string, Parsed> | undefined;
  /** An object that is not written out, but that keys such as `server.port` lead into. */
  readonly isImplied?: boolean;
  /** For the value of such a key: whether a field has read it by the whole key. */
  readonly isReadElsewhere?: () => boolean;
}

/** A scalar. `text` is its spelling, where that is not simply the value's. */
export function parsedScalar(value: unknown, line?: number, text?: string): Parsed {
  return value === null || value === undefined ? { value: null, line } : { value, text: text ?? String(value), line };
}

/** A text from a format that has no types, so that `1` may as well be a number. */
export function parsedText(text: string, line?: number): Parsed {
  return { value: text, text, line, untyped: true };
}

/** A list. */
export function parsedList(items: readonly Parsed[], line?: number): Parsed {
  return { value: items.map(({ value }) => value), items, line };
}

/** An object. */
export function parsedObject(members: ReadonlyMap<string, Parsed>, line?: number): Parsed {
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

function asSecret(parsed: Parsed): Parsed {
  const members = parsed.members && new Map([...parsed.members].map(([key, member]) => [key, asSecret(member)]));
  return { ...parsed, items: parsed.items?.map(asSecret), members, isSecret: true };
}

/** A JavaScript value as a tree of {@link Parsed}. */
export function toParsed(root: unknown, label: string, limits?: Limits): Parsed {
  // A value that many places share, as after YAML aliases, is converted once.
  const done = new Map<unknown, Parsed>();
  function convert(value: unknown, depth: number): Parsed {
    if (isSecretValue(value)) return asSecret(convert(value.reveal(), depth));
    if (!Array.isArray(value) && !isPlain(value) && !(value instanceof Map)) {
      return parsedScalar(value, undefined, (value as Date | null | undefined)?.toJSON?.());
    }
    checkDepth(depth, { label }, limits);
    let parsed = done.get(value);
    if (Array.isArray(value)) parsed ??= parsedList(Array.from(value, (item) => convert(item, depth + 1)));
    else if (!parsed) {
      const entries = value instanceof Map ? [...value] : Object.entries(value);
      parsed = parsedObject(new Map(entries.map(([key, member]) => [String(key), convert(member, depth + 1)])));
    }
    if ([...(parsed.items ?? parsed.members?.values() ?? [])].some(({ isSecret }) => isSecret))
      parsed = { ...parsed, isSecret: true };
    done.set(value, parsed);
    return parsed;
  }
  return convert(root, 1);
}
