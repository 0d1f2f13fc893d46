// `force`, `base` and the default of a list hold finished values. Where a transform stands, that is a part of its result.

import { copy } from "../data/copy.ts";
import { difference } from "../data/difference.ts";
import { assign, isPlain } from "../data/objects.ts";
import { isMissing } from "../problems/issue.ts";
import type { Finding, Node, Read } from "../schema/node.ts";
import { membersOf, pathOf, possibleMembersOf } from "../schema/place.ts";
import { fork } from "../schema/trial.ts";
import { isTyped, type Layer, type TreeLayer } from "../sources/layer.ts";
import { tree } from "../sources/tree.ts";

/** Whether a layer holds a typed value. */
export function holdsValue(layer: Layer): layer is TreeLayer {
  return !!layer.isTree && isTyped(layer) && layer.get() !== undefined;
}

/**
 * The members of a partial result that the transformed group would take as its own. Most transforms pass most members
 * through, and what they derive should follow a member that a test forces.
 */
export function asInput(read: Read, inner: Node, layer: TreeLayer): TreeLayer | undefined {
  const partial = layer.get();
  const keys = possibleMembersOf(inner).map(({ place }) => place.key);
  function isTaken([key, member]: [string, unknown]): boolean {
    const readAlone = (side: Read): unknown => inner.read(side, [tree({ [key]: member }, layer)]);
    return keys.includes(key) && fork(read, readAlone, { validate: false }).issues.every(isMissing);
  }
  const taken = isPlain(partial) && keys.length ? Object.entries(partial).filter(isTaken) : [];
  return taken.length ? tree(Object.fromEntries(taken), layer) : undefined;
}

/** A partial result in which each string is replaced by what a whole one has in its place. */
export function withStringsOf(result: unknown, partial: unknown): unknown {
  if (!isPlain(partial) || !isPlain(result)) return typeof partial === "string" ? result : partial;
  return Object.fromEntries(Object.keys(partial).map((key) => [key, withStringsOf(result[key], partial[key])]));
}

/** One call of a transform's function. `second` is its result when it was given the strings of the first, if it was. */
interface Call {
  readonly input: unknown;
  readonly result: unknown;
  readonly second?: unknown;
}

/** The part of a partial result that came through a transform as it went in, or only tidied. The rest was no input. */
function unchangedIn(partial: unknown, { input, result, second }: Call): unknown {
  const isTidied = typeof partial === "string" && second === result;
  if (result === undefined || isTidied || !difference(partial, result) || !difference(input, result)) return partial;
  if (!isPlain(partial) || !isPlain(input) || !isPlain(result)) return undefined;
  const at = (key: string): Call => ({ input: input[key], result: result[key], second: Object(second)[key] });
  const members = Object.entries(partial).map(([key, member]) => [key, unchangedIn(member, at(key))]);
  return Object.fromEntries(
    members.filter(([key, kept]) => kept !== undefined || partial[key as string] === undefined),
  );
}

/** A layer from `asInput` with only that part. It is the same layer if nothing was changed. */
export function withoutChanged(layer: TreeLayer, call: Call): TreeLayer {
  // A result of another kind has no member that could be taken for the given one.
  const kept = isPlain(call.result) ? unchangedIn(layer.get(), call) : layer.get();
  return difference(kept, layer.get()) ? tree(kept, layer) : layer;
}

/** The keys of the members of a result that another has otherwise. */
export function differingKeys(result: unknown, other: unknown): string[] {
  return Object.keys(Object(result)).filter((key) => difference(Object(result)[key], Object(other)[key]));
}

/** A result with a partial one laid over it, member by member. An `undefined` member counts if its key passes `unsets`. */
export function laidOver(result: unknown, partial: unknown, unsets: (key: string) => boolean): unknown {
  if (partial === undefined) return result;
  if (!isPlain(result) || !isPlain(partial)) return copy(partial);
  const merged = { ...result };
  for (const [key, member] of Object.entries(partial)) {
    const isUnset = member === undefined && unsets(key);
    assign(merged, key, isUnset ? undefined : laidOver(merged[key], member, () => unsets(key)));
  }
  return merged;
}

/** The part of a result below the sources that still counts: the members that no source has had a say in. */
export function unshadowed(partial: unknown, inner: Node, findings: readonly Finding[]): unknown {
  const given = findings.filter(({ layer, inputs = [] }) =>
    [layer, ...inputs.map((input) => input.layer)].some((each) => each && (each.kind === "force" || !isTyped(each))),
  );
  if (!given.length) return partial;
  if (!isPlain(partial)) return undefined;
  const depth = pathOf(inner.place).length;
  const shadowed = new Set(given.map(({ variable }) => pathOf(variable.place)[depth]));
  const own = new Set(membersOf(inner).map(({ place }) => place.key));
  const kept = Object.entries(partial).filter(([key]) => own.has(key) && !shadowed.has(key));
  return kept.length ? Object.fromEntries(kept) : undefined;
}
