import { type Definition, type Field, field, type Infer, type Maybe, type Shape } from "../schema/field.ts";
import type { Node, Place, Read, Writer } from "../schema/node.ts";
import type { AnyOptions, CommonOptions } from "../schema/options.ts";
import { FAILED } from "../schema/read.ts";
import { validated } from "../schema/validated.ts";
import type { Layer } from "../sources/layer.ts";
import { shapeField, toField } from "./shape.ts";
import { Switched } from "./switched.ts";

/** Options of {@link group}. */
export interface GroupOptions<T, Optional extends boolean = boolean> extends CommonOptions<T, Optional> {
  /** The group adds no part to its members' names. */
  readonly inline?: boolean | undefined;
}

/** What a group is made of: a shape, or a schema, whose own rules it keeps. */
export type Groupable = Shape | (Field<object> & { readonly shape: Shape });

/** The value of a group whose member `Key` has switched it on, and so is set. */
export type SwitchedOn<T, Key> = { [K in keyof T]: K extends Key ? Exclude<T[K], undefined> : T[K] } & {};

/** A schema within a group that has a `validate` too. The schema's runs first. */
class Rechecked implements Node {
  readonly place: Place;
  readonly inner: Node;

  constructor(place: Place, inner: Node) {
    this.place = place;
    this.inner = inner;
  }

  read(read: Read, layers: readonly Layer[]): unknown {
    const { deferred } = read;
    const start = read.findings.length;
    const value = this.inner.read(read, layers);
    return value === FAILED || read.deferred > deferred ? value : validated(read, this.place, value, start);
  }

  write(value: unknown, writer: Writer): void {
    this.inner.write(value, writer);
  }
}

function withRules({ options: own, bind }: Definition, options: AnyOptions): Definition {
  const { validate } = own;
  const bindBoth = (place: Place): Node => new Rechecked(place, bind({ ...place, validate }));
  // An inline group adds nothing to the names, not even the schema's prefix.
  const all = {
    ...own,
    ...options,
    validate: options.validate ?? validate,
    ...(options.inline && { prefix: undefined }),
  };
  return { options: all, bind: validate && options.validate ? bindBoth : bind };
}

/**
 * A group that is `undefined` unless its member `when` is set, and is not `false`. Until then no other member is read.
 *
 * @example
 * ```ts
 * import { boolean, group, string, unmarshal } from "envcodec";
 *
 * const shape = { mail: group({ enabled: boolean(), host: string() }, { when: "enabled" }) };
 * unmarshal(shape, { MAIL_ENABLED: "false", MAIL_HOST: "old" }); // { mail: undefined }
 * ```
 */
export function group<S extends Groupable, const Key extends keyof Infer<S> & string>(
  shape: S,
  options: GroupOptions<NoInfer<SwitchedOn<Infer<S>, Key>>> & { readonly when: Key },
): Field<SwitchedOn<Infer<S>, Key> | undefined>;
/**
 * A nested object with options. A plain shape is a group without any.
 *
 * @example
 * ```ts
 * import { group, string, unmarshal } from "envcodec";
 *
 * const shape = { smtp: group({ host: string() }, { optional: true }) };
 * unmarshal(shape, { SMTP_HOST: "mail" }); // { smtp: { host: "mail" } }
 * unmarshal(shape, {}); // { smtp: undefined }
 * ```
 */
export function group<S extends Groupable, Optional extends boolean = false>(
  shape: S,
  options?: GroupOptions<Infer<S>, Optional>,
): Field<Maybe<Infer<S>, Optional>>;
export function group(shape: Groupable, given: object = {}): Field<unknown> {
  const isSchema = "~field" in shape && "~standard" in shape;
  const { options, bind } = isSchema
    ? withRules(toField(shape, "the schema")["~field"], given)
    : shapeField(shape as Shape, given)["~field"];
  const { when } = options;
  if (when === undefined) return field(options, bind);
  // The switch alone says whether the group is there, even if it is on by default.
  return field({ ...options, optional: false }, (place) => new Switched(bind(place), when));
}
