// `force`, `base` and the default of a list hold finished values. Where a transform stands, that is a part of its result.

import { copy } from "../data/copy.ts";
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
