import { SchemaError } from "../problems/error.ts";
import { type Defaulted, type Field, field, type Given, type Infer, type Maybe, type Member } from "../schema/field.ts";
import type { FieldOptions } from "../schema/options.ts";
import { checkSeparator } from "./delimited.ts";
import { Dictionary } from "./dictionary.ts";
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
  return field(options, (place) => new Dictionary(place, inner, settings));
}
