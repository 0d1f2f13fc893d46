// The command hands on the values from before their transforms. A default holds results, so there it has none to give.
import { isPlain } from "../data/objects.ts";
import { revealed } from "../data/secret.ts";
import type { Path } from "../problems/issue.ts";
import type { Finding, Place } from "../schema/node.ts";
import { pathOf } from "../schema/place.ts";
import { isGiven } from "../schema/read.ts";

/** Stands for the input of a default's result. Whoever gets the variables has the same default, so none is written. */
export const NO_INPUT: unique symbol = /* @__PURE__ */ Symbol.for("envcodec.noInput");

/** Whether a value from before its transforms has a part that no variable can give. */
export function lacksInput(held: unknown): boolean {
  const value = revealed(held);
  return value === NO_INPUT || ((Array.isArray(value) || isPlain(value)) && Object.values(value).some(lacksInput));
}

function onlyAlong(value: unknown, paths: readonly Path[]): unknown {
  if (!paths.length) return NO_INPUT;
  if (!isPlain(value) || paths.some((path) => !path.length)) return value;
  const within = (key: string): Path[] => paths.filter(([first]) => first === key).map((path) => path.slice(1));
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, onlyAlong(member, within(key))]));
}

/** The input of the transform at a place, without the parts that only a default gave. */
export function givenPartOf(input: unknown, place: Place, findings: readonly Finding[]): unknown {
  const depth = pathOf(place).length;
  return onlyAlong(
    input,
    findings.filter(isGiven).map(({ variable }) => pathOf(variable.place).slice(depth)),
  );
}
