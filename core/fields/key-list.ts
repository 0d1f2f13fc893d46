// The variable that lists a map's keys. It takes over those of the map's options that are about a variable.
import { isPlain } from "../data/objects.ts";
import { rename } from "../schema/naming.ts";
import type { Place, Variable } from "../schema/node.ts";
import type { AnyOptions } from "../schema/options.ts";
import { bindMember, nameIn } from "../schema/place.ts";
import { reject } from "../schema/refuse.ts";
import { list } from "./list.ts";
import { scalar } from "./scalar.ts";

/** A URL or a pair, say, is in the wrong variable. */
function parse(text: string): string {
  return /^[\p{L}\p{N}_][\p{L}\p{N}_. -]{0,99}$/u.test(text) ? text : reject();
}

/** A map's default as the list's, which only usage shows. When it is read, the list gets the keys from the map. */
function keysOf(fallback: unknown): unknown {
  if (fallback === undefined) return undefined;
  return isPlain(fallback) ? Object.keys(fallback) : () => undefined;
}

/** Declares the list of keys for the map at a place, as a member of it. */
export function bindKeyList(map: Place, member: string, given: AnyOptions, separator: string): Variable {
  const { optional, requiredIn, description, example, deprecated, allowEmpty, flag, short, position } = given;
  const within = (name: string): string => nameIn(map, name, rename(member, map.naming));
  const byMode = Object.entries(given.defaultByMode ?? {}).map(([mode, each]) => [
    mode,
    each && Object.keys(isPlain(each) ? each : {}),
  ]);
  const options = {
    optional,
    requiredIn,
    description: description ?? "Lists the items to read",
    example,
    deprecated,
    flag,
    short,
    position,
    separator,
    default: keysOf(given.default),
    defaultByMode: given.defaultByMode && Object.fromEntries(byMode),
    allowEmpty,
    "~isPlain": true,
    aliases: given.aliases?.map(within),
    deprecatedAliases: given.deprecatedAliases?.map(within),
  };
  const key = scalar(
    { type: "key", expected: "a key of letters, digits, _, -, . and spaces", parse, isPlain: true },
    { allowEmpty: false },
  );
  // Its keys become parts of names, so they are no secret even where the items are.
  return bindMember({ ...map, sensitive: false }, member, list(key, options as object)) as Variable;
}
