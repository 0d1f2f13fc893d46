import { assign } from "../data/objects.ts";
import type { Plan, Variable } from "../schema/node.ts";
import { createDryRead } from "../schema/read.ts";
import { entriesOf } from "../sources/pairs.ts";
import type { Pairs } from "../sources/source.ts";
import { toLayers } from "../sources/to-layers.ts";
import { declaredNamesIn } from "./clear-declared.ts";

/** The aliases that can stay, since a variable's main name is written and wins. Other programs may need them. */
function harmlessAliases(variables: readonly Variable[], written: ReadonlyMap<string, string>): Set<string> {
  const isOverridden = ({ place, items }: Variable): boolean => !items && !!written.get(place.name);
  const needed = new Set(variables.filter((variable) => !isOverridden(variable)).flatMap(({ names }) => names));
  const aliases = variables.filter(isOverridden).flatMap(({ names }) => names.slice(1));
  return new Set(aliases.filter((name) => !needed.has(name)));
}

/** An environment with some variables written over it, and without any other that the schema would read. */
export function writeOver(plan: Plan, environment: Pairs, written: ReadonlyMap<string, string>): Map<string, string> {
  const inherited: Record<string, string> = {};
  for (const [name, text] of entriesOf(environment)) if (text !== undefined) assign(inherited, name, text);
  const read = createDryRead(plan, {});
  read.layers = toLayers(new Map(Object.entries(inherited)));

  const declared = new Set(declaredNamesIn(read, () => false));
  const aliases = harmlessAliases(plan.variables, written);
  // Even a misspelt member would make an item of its list.
  const isItem = (name: string): boolean => plan.variables.some(({ items }) => items?.hasKeyFor(name));
  const stays = (name: string): boolean => aliases.has(name) || !(declared.has(name) || isItem(name));
  return new Map([...Object.entries(inherited).filter(([name]) => stays(name)), ...written]);
}
