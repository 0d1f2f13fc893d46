// JavaScript has no compiler to catch an option that is misspelt, or that belongs to another library.

import { looseIssue, type Warning } from "../problems/issue.ts";
import { didYouMean, speller } from "../problems/spelling.ts";
import type { Place, Plan, Variable } from "../schema/node.ts";
import { withItems } from "../schema/variable.ts";

function wordsIn(text: string): string[] {
  return text.split(/\s+/);
}

/** The options of every kind of field, group and schema. */
const FIELD_OPTIONS =
  /* @__PURE__ */ wordsIn(`aliases allowEmpty bits cidr default defaultByMode defaultScheme deprecated deprecatedAliases
  description displayName encoding example expand flag format hidden inline keep key max min name naming optional pairSeparator
  pattern position prefix protocols requiredIn sensitive separator short unit unsigned validate variable version when`);

/** The options of `unmarshal`. */
export const READ_OPTIONS: readonly string[] =
  /* @__PURE__ */ wordsIn(`allowEmpty base defaults deferMissing encryption force limits mode onWarning prefix
  readFile unknown validate`);

/** A warning for each key of some options that is not among some names. `owner` is what was given them. */
export function unknownOptions(options: object, names: readonly string[], owner: string): Warning[] {
  // The library's own keys start with a tilde.
  const unknown = Object.keys(options).filter((key) => !names.includes(key) && key[0] !== "~");
  return unknown.map((key) => looseIssue("unknown", owner, `has no option ${key}${didYouMean(speller(names)(key))}`));
}

function placesOf(variables: readonly Variable[], places: Set<Place>): Set<Place> {
  for (const { place, forms = [] } of withItems(variables)) {
    for (let each: Place | undefined = place; each && !places.has(each); each = each.parent) places.add(each);
    placesOf(forms, places);
  }
  return places;
}

const known = /* @__PURE__ */ new WeakMap<Plan, readonly Warning[]>();

/** The warnings about the options in a schema. They are worked out once. */
export function unknownFieldOptions(plan: Plan): readonly Warning[] {
  const kept = known.get(plan);
  if (kept) return kept;
  const places = [...placesOf(plan.variables, new Set())];
  const warnings = places.flatMap(({ options, name }) => unknownOptions(options, FIELD_OPTIONS, name || "the schema"));
  known.set(plan, warnings);
  return warnings;
}
