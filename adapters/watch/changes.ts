import { difference } from "../../core/data/difference.ts";
import { isPlain } from "../../core/data/objects.ts";
import { isSecretValue } from "../../core/data/secret.ts";
import { attempt } from "../../core/problems/attempt.ts";
import type { Finding } from "../../core/schema/node.ts";
import { pathOf } from "../../core/schema/place.ts";
import type { Trace } from "../load/trace.ts";

/** A value that `deferMissing` has put off throws when it is read. Here it counts as unset. */
function membersOf(object: object): Map<string, unknown> {
  const keys = attempt(() => Object.keys(object)) ?? [];
  return new Map(keys.map((key) => [key, attempt(() => (object as Record<string, unknown>)[key])]));
}

/** Whether a value may hold what cannot be compared from outside, as a key, a client or a function does. */
function isOpaque(value: unknown): boolean {
  if (Object(value) !== value || value instanceof Date || value instanceof URL || ArrayBuffer.isView(value))
    return false;
  if (isSecretValue(value)) return isOpaque(value.reveal());
  return Array.isArray(value) || isPlain(value) ? Object.values(value).some(isOpaque) : true;
}

function pathTo({ variable }: Finding): string {
  return pathOf(variable.place).join(".");
}

function isComputed({ layer, variable }: Finding): boolean {
  return layer?.kind === "default" && typeof variable.place.default === "function";
}

function textsOf(finding: Finding): unknown[] {
  return [isComputed(finding) ? undefined : finding.raw, ...(finding.inputs ?? []).map(textsOf)];
}

/** The paths of the fields that were given other texts. */
function pathsWithOtherTexts(before: readonly Finding[], after: readonly Finding[]): string[] {
  const [old, now] = [before, after].map((findings) => {
    const texts = new Map<string, unknown[]>();
    for (const finding of findings) texts.set(pathTo(finding), [texts.get(pathTo(finding)), textsOf(finding)]);
    return texts;
  }) as [Map<string, unknown>, Map<string, unknown>];
  return [...new Set([...old.keys(), ...now.keys()])].filter((path) => difference(old.get(path), now.get(path)));
}

/** Whether one path leads into the other. The empty one is the whole configuration. */
function overlap(a: string, b: string): boolean {
  return !a || !b || `${a}.`.startsWith(`${b}.`) || `${b}.`.startsWith(`${a}.`);
}

/** The paths of the transforms that were given one of some paths. Any part of their result may depend on it. */
function pathsDerivedFrom(edited: readonly string[], findings: readonly Finding[]): string[] {
  const transforms = findings.flatMap(({ derived }) => (derived ? pathOf(derived.place).join(".") : []));
  return transforms.filter((path) => edited.some((each) => overlap(each, path)));
}

/** The paths at which two results differ, with their keys joined by dots. Only plain objects are looked into. */
export function changedPaths(before: Trace, after: Trace): string[] {
  const given = pathsWithOtherTexts(before.read.findings, after.read.findings);
  const edited = [...given, ...pathsDerivedFrom(given, after.read.findings)];

  const listed = new Set(after.read.findings.filter(({ variable }) => variable.items?.listedBy).map(pathTo));

  function compare(old: unknown, now: unknown, keys: readonly string[]): string[] {
    if (isPlain(old) && isPlain(now)) {
      const [oldMembers, members] = [membersOf(old), membersOf(now)];
      const all = new Set([...members.keys(), ...oldMembers.keys()]);
      // Where a variable lists the keys, their order is a setting too.
      const isReordered =
        all.size === members.size && all.size === oldMembers.size && difference([...oldMembers.keys()], [...all]);
      if (isReordered && listed.has(keys.join("."))) return [keys.join(".")];
      return [...all].flatMap((key) => compare(oldMembers.get(key), members.get(key), [...keys, key]));
    }
    const path = keys.join(".");
    const isSame = attempt(() => (isOpaque(old) && isOpaque(now) ? undefined : !difference(old, now)));
    return (isSame ?? !edited.some((each) => overlap(each, path))) ? [] : [path];
  }

  // A user's own type may give a value that holds itself.
  const changed = attempt(() => compare(before.value, after.value, [])) ?? edited;
  // A default such as a random name is another at each load, which alone is no change.
  const computed = after.read.findings.filter(isComputed).map(pathTo);
  const isByChance = !edited.length && changed.every((path) => computed.some((each) => overlap(each, path)));
  return isByChance ? [] : changed;
}
