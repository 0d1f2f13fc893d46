// Keys that are paths, as Spring (`server.port`, `hosts[0]`), .NET (`Logging:Level`) and variables (`DB_HOST`) write them.
import { fold } from "../text/case.ts";
import { type Parsed, parsedList, parsedObject } from "../text/parsed.ts";

/** The kinds of field that a path can lead into. */
export type Form = "group" | "list" | "map";

/** A key of very many parts is not searched to its end. */
const MAX_HEAD = 200;

/** Some keys by each folded start that a separator follows. */
export function byHead(keys: Iterable<string>): Map<string, string[]> {
  const all = new Map<string, string[]>();
  for (const key of keys) {
    for (const { index } of key.slice(0, MAX_HEAD).matchAll(/[-_.:[]/g)) {
      const head = fold(key.slice(0, index));
      const known = all.get(head) ?? [];
      known.push(key);
      all.set(head, known);
    }
  }
  return all;
}

/** What follows one of some heads at the start of a key. `limits_note` is no item of `limits`, so only a group takes `_` and `-`. */
export function restAfter(key: string, heads: readonly string[], form: Form): string | undefined {
  const separators = form === "group" ? /__|[-_.:]/g : /__|[.:[]/g;
  for (const { 0: separator, index } of key.slice(0, MAX_HEAD).matchAll(separators)) {
    const head = fold(key.slice(0, index));
    if (!head || !heads.some((each) => fold(each) === head)) continue;
    const rest = key.slice(index + separator.length);
    const path = separator === "[" ? rest.replace("]", "") : rest;
    return (form === "list" ? /^\d+($|[.:[]|__)/ : /./).test(path) ? path : undefined;
  }
  return undefined;
}

type OnClash = (key: string, parsed: Parsed) => void;

function mergeMembers(own: Parsed | undefined, more: ReadonlyMap<string, Parsed>, onClash: OnClash): Parsed {
  const members = new Map(own?.members);
  for (const [key, parsed] of more) {
    const former = members.get(key);
    if (former?.members && parsed.members) members.set(key, mergeMembers(former, parsed.members, onClash));
    else if (former) onClash(key, parsed);
    else members.set(key, parsed);
  }
  const [first] = more.values();
  return { ...parsedObject(members, own?.line ?? first?.line), isImplied: !own?.members };
}

function asList(paths: ReadonlyMap<string, Parsed>, onClash: OnClash): Parsed {
  const items = new Map<number, Parsed>();
  for (const [path, parsed] of paths) {
    const [, index, rest] = /^(\d+)(?:[.:]|__)?(.*)/s.exec(path) ?? [];
    const former = items.get(Number(index));
    const canMerge = former?.members && (rest || parsed.members);
    if (former && !canMerge) onClash(path, parsed);
    else if (rest) items.set(Number(index), mergeMembers(former, new Map([[rest, parsed]]), onClash));
    else items.set(Number(index), former ? mergeMembers(former, parsed.members ?? new Map(), onClash) : parsed);
  }
  const inOrder = [...items].sort(([a], [b]) => a - b).map(([, item]) => item);
  return parsedList(inOrder, inOrder[0]?.line);
}

/** One value of what a document holds under a field's own key, and of the paths that lead into that field. */
export function joinPaths(
  own: Parsed | undefined,
  paths: ReadonlyMap<string, Parsed>,
  form: Form,
  onClash: OnClash,
): Parsed {
  return form === "list" ? asList(paths, onClash) : mergeMembers(own, paths, onClash);
}
