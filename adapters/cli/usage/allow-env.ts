import type { Variable } from "../../../core/schema/node.ts";
import { nameIn } from "../../../core/schema/place.ts";
import { say } from "../terminal/output.ts";
import type { Row } from "./rows.ts";

/** The names that a variable may be read from, with `*` for the index or key of an item and all that follows it. */
function patternsOf({ name, aliases, fileNames, item }: Row): string[] {
  const names = [name, ...aliases].flatMap((each, at) => [each, fileNames[at] || []].flat());
  if (item) names.push(item);
  return names.map((each) => each.replace(/<(n|key)>.*/, "*"));
}

/** Each name of a list or map, alone and as the start of its items' names. A map whose keys are listed has no row. */
function patternsOfItems({ items, names, place }: Variable): string[] {
  return items ? names.flatMap((name) => [name, nameIn(place, name, "*")]).filter(Boolean) : [];
}

/** The Deno flag under which a schema can be read, given its rows and its variables. */
export function allowEnv(rows: readonly Row[], variables: readonly Variable[]): string {
  const map = rows.find(({ item }) => item?.endsWith("<key>"));
  if (map) {
    say(`${map.name} is a map, and Deno lists variables only under --allow-env with no list of names.`);
    return "--allow-env";
  }
  const patterns = new Set([...rows.flatMap(patternsOf), ...variables.flatMap(patternsOfItems)]);
  return `--allow-env=${[...patterns].join(",")}`;
}
