import { assign } from "../data/objects.ts";
import { fail, throwIssues } from "../problems/error.ts";
import { type Issue, looseIssue } from "../problems/issue.ts";
import type { Changes, Environment, Pairs, Source } from "./source.ts";
import { toLayers } from "./to-layers.ts";
import { firstText, namesIn } from "./view.ts";

/** The entries of any container of variables, those that are `undefined` included. */
export function entriesOf(pairs: Pairs | Changes): (readonly [string, string | undefined])[] {
  if (Symbol.iterator in pairs) return [...(pairs as Iterable<[string, string]>)];
  return Object.entries(
    typeof pairs.lookup === "function" ? toRecord(pairs as Environment) : (pairs as Record<string, string>),
  );
}

/** Why no process could hold a variable, if that is so. */
export function unfitVariable(name: string, value: unknown): string | undefined {
  if (!/^[^=\0]+$/.test(name)) return 'is not a variable name: a name is not empty and holds no "=" or NUL';
  if (value === undefined) return undefined;
  if (typeof value !== "string")
    return `expected text, got ${value === null ? "null" : `a value of type ${typeof value}`}`;
  if (value.includes("\0")) return "holds a NUL character, which no variable can: encode it, for example as base64";
  return /[\ud800-\udfff]/u.test(value) ? "holds half of a surrogate pair, which UTF-8 cannot encode" : undefined;
}

/** Throws one error for all the entries that no process could hold, or that `objection` objects to. */
export function checkEntries(
  entries: Iterable<readonly [string, string | undefined]>,
  objection?: (name: string, value: string) => string | undefined,
): void {
  const issues: Issue[] = [];
  for (const [name, value] of entries) {
    const problem = unfitVariable(name, value) ?? (value === undefined ? undefined : objection?.(name, value));
    // What follows "=" in a bad name is probably a value.
    if (problem) issues.push(looseIssue("invalid", name.replace(/=.+/s, "=..."), problem));
  }
  throwIssues(issues);
}

/** Copies every variable of a source into a plain object. */
export function toRecord(environment: Source): Record<string, string> {
  const layers = toLayers(environment);
  const result: Record<string, string> = {};
  for (const name of namesIn(layers)) {
    const text = firstText(layers, name);
    if (text !== undefined) assign(result, name, text);
  }
  return result;
}

/** Turns `["A=1"]` into `{ A: "1" }`. The last of a name wins. */
export function fromEnviron(entries: Iterable<string>): Record<string, string> {
  const result: Record<string, string> = {};
  let position = 0;
  for (const entry of entries) {
    // Windows keeps variables whose names start with "=".
    const at = entry.indexOf("=", 1);
    if (at < 0) fail("syntax", `entry ${position}`, "expected NAME=value");
    assign(result, entry.slice(0, at), entry.slice(at + 1));
    position++;
  }
  return result;
}

/** Turns `{ A: "1" }` into `["A=1"]`. */
export function toEnviron(pairs: Pairs): string[] {
  const entries = entriesOf(pairs).filter(([, value]) => value !== undefined);
  checkEntries(entries);
  return entries.map(([name, value]) => `${name}=${value}`);
}
