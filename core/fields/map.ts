import { SchemaError } from "../problems/error.ts";
import { type Defaulted, type Field, field, type Given, type Infer, type Maybe, type Member } from "../schema/field.ts";
import type { FieldOptions } from "../schema/options.ts";
import { checkSeparator } from "./delimited.ts";
import { Dictionary } from "./dictionary.ts";
import { bindKeyList } from "./key-list.ts";
import { ListedMap } from "./listed-map.ts";
import { toField } from "./shape.ts";

/** The value of a map. With a fixed set of keys, each may be absent. */
export type MapOf<Key extends string | number, Item> = string extends Key
  ? Record<string, Item>
  : number extends Key
    ? Record<number, Item>
    : Partial<Record<Key, Item>>;

/** Options of {@link map}. */
export interface MapOptions<Item, Key extends string | number = string, Optional extends boolean = boolean>
  extends FieldOptions<NoInfer<MapOf<Key, Item>>, Optional, NoInfer<MapOf<Key, Given<Item>>>> {
  /** Stands between the pairs of one variable. Default: `,`. */
  readonly separator?: string | undefined;
  /** Stands between a key and its value. Default: `:`. */
  readonly pairSeparator?: string | undefined;
  /** A field that checks each key, such as `oneOf([…])` or `int()`. */
  readonly key?: Field<Key> | undefined;
  /**
   * Names a member that lists the keys: with `"providers"`, `AUTH_PROVIDERS=a,b` has `AUTH_A_*` and `AUTH_B_*` read, and no others.
   * If that is unset, the default's keys count. An item merges over the default's item of its key.
   */
  readonly keysFrom?: string | undefined;
}

/**
 * A record, read from `red:1,green:2`, from a JSON object, or from `NAME_red`, `NAME_main_HOST` and so on.
 *
 * @example
 * ```ts
 * import { int, map, unmarshal } from "envcodec";
 *
 * unmarshal({ limits: map(int()) }, { LIMITS: "cpu:2", LIMITS_disk: "9" }); // { limits: { cpu: 2, disk: 9 } }
 * ```
 */
export function map<
  Item extends Member,
  Key extends string | number = string,
  Optional extends boolean = false,
  Default = unknown,
>(
  item: Item,
  options?: MapOptions<Infer<Item>, Key, Optional> & Defaulted<Default>,
): Field<Maybe<MapOf<Key, Infer<Item>>, Optional, Default>> {
  const inner = toField(item, "the item of a map");
  const settings = {
    key: options?.key,
    separator: checkSeparator(options?.separator ?? ","),
    pairSeparator: checkSeparator(options?.pairSeparator ?? ":"),
  };
  if (settings.separator === settings.pairSeparator)
    throw new SchemaError("a map's separator and pairSeparator must differ");
  const keysFrom = options?.keysFrom;
  if (keysFrom === undefined) return field(options, (place) => new Dictionary(place, inner, settings));
  if (typeof keysFrom !== "string" || !keysFrom)
    throw new SchemaError('keysFrom needs the key of the variable that lists the keys, such as "providers"');
  return field(options, (place) => {
    const list = bindKeyList(place, keysFrom, place.options, settings.separator);
    // The command line sets the list.
    const own = { ...place.options, flag: false as const, short: undefined, position: undefined };
    return new ListedMap({ ...place, options: own }, inner, settings, list);
  });
}
