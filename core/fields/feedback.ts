// A given member of a transform's result may go into its function too, but only if the function would leave it as it is.
// Nothing but calling the function tells that.
import { difference } from "../data/difference.ts";
import { isPlain } from "../data/objects.ts";
import { FAILED } from "../schema/read.ts";
import type { Trial } from "../schema/trial.ts";
import type { Layer, TreeLayer } from "../sources/layer.ts";
import { tree } from "../sources/tree.ts";

/** The layers that an input is read from. A result that has no part to offer leaves a gap. */
export type Offer = readonly (Layer | undefined)[];

/** A transform's first call, into which all the given members went that could. */
export interface Feedback {
  readonly offered: Offer;
  readonly input: unknown;
  readonly first: Trial;
  /** Whether the layer at a position of the offer was made of a result. */
  isOfResult(position: number): boolean;
  /** Calls the function on what other layers give. */
  call(offer: Offer): Trial;
  /** A result with the given members laid over it. */
  withGiven(result: unknown): unknown;
}

/** The call that counts, and the key of a member of its result that may not fit the given ones. */
export interface Choice {
  readonly trial: Trial;
  readonly stale?: string | undefined;
}

/** A partial result in which each string is replaced by what a whole one has in its place. */
function withStringsOf(result: unknown, partial: unknown): unknown {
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
function withoutChanged(layer: TreeLayer, call: Call): TreeLayer {
  // A result of another kind has no member that could be taken for the given one.
  const kept = isPlain(call.result) ? unchangedIn(layer.get(), call) : layer.get();
  return difference(kept, layer.get()) ? tree(kept, layer) : layer;
}

/** The keys of the members of a result that another has otherwise. */
function differingKeys(result: unknown, other: unknown): string[] {
  return Object.keys(Object(result)).filter((key) => difference(Object(result)[key], Object(other)[key]));
}

/** Chooses between the first call and one without the members that the function changes. */
export function chooseCall({ offered, input, first, isOfResult, call, withGiven }: Feedback): Choice {
  const changing = (change: (layer: TreeLayer) => Layer): Offer =>
    offered.map((layer, at) => (layer?.isTree && isOfResult(at) ? change(layer) : layer));
  const isAll = (offer: Offer): boolean => offer.every((layer, at) => layer === offered[at]);
  const result = first.value;
  if (isAll(changing((layer) => withoutChanged(layer, { input, result })))) return { trial: first };

  // A function that only tidies a string, as by lowering its case, leaves its own result as it is.
  const { value: second } = call(changing((layer) => tree(withStringsOf(result, layer.get()), layer)));
  const sound = changing((layer) => withoutChanged(layer, { input, result, second }));
  if (isAll(sound)) return { trial: first };

  const without = call(sound);
  const trial = without.value === FAILED ? first : without;
  // What is not given follows from a result that was taken for an input, or else does not follow from it at all.
  const differing = differingKeys(withGiven(trial.value), withGiven(trial === first ? input : result));
  // A function or a random name is another at each call, whatever is given.
  const unsteady = differing.length ? differingKeys(result, call(offered).value) : [];
  return { trial, stale: differing.find((key) => !unsteady.includes(key)) };
}
