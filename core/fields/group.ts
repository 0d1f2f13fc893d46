import type { WithCheckedPaths } from "../schema/checked-paths.ts";
import { type Definition, type Field, field, type Infer, isSchema, type Maybe, type Shape } from "../schema/field.ts";
import { isRequiredNow } from "../schema/lookup.ts";
import type { Node, Place, Read, Writer } from "../schema/node.ts";
import type { AnyOptions, CommonOptions, Verdict } from "../schema/options.ts";
import { FAILED } from "../schema/read.ts";
import { commit, commitAbsent, fork } from "../schema/trial.ts";
import { validated } from "../schema/validated.ts";
import type { Layer } from "../sources/layer.ts";
import { firstSetAmong, giveReason, modeReasonOf } from "./reasons.ts";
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

/** A group with options of its own. They apply after the rules of a schema within it. */
class Section implements Node {
  readonly place: Place;
  readonly inner: Node;

  constructor(place: Place, inner: Node) {
    this.place = { ...inner.place, validate: place.validate };
    this.inner = inner;
  }

  read(read: Read, layers: readonly Layer[]): unknown {
    const start = read.findings.length;
    const trial = fork(read, (side) => this.inner.read(side, layers));
    if (this.place.optional && !trial.isSet && !isRequiredNow(read, this.place)) return commitAbsent(read, trial);
    if (this.place.optional)
      giveReason(
        trial.issues,
        0,
        () => modeReasonOf(read, this.place) ?? firstSetAmong(trial.findings) ?? "its section is given",
      );
    const value = commit(read, trial);
    return value === FAILED || trial.deferred ? value : validated(read, this.place, value, start);
  }

  write(value: unknown, writer: Writer): void {
    this.inner.write(value, writer);
  }
}

function withOwnOptions({ options: own, bind }: Definition, given: AnyOptions): Definition {
  // An inline group adds nothing to the names, not even the schema's prefix.
  const options = {
    ...own,
    ...given,
    validate: given.validate,
    "~given": given,
    ...(given.inline && { prefix: undefined }),
  };
  return { options, bind: (place) => new Section(place, bind({ ...place, validate: own.validate })) };
}

/**
 * A group that is `undefined` unless its member `when` is set, and is neither `false` nor empty. Until then no other member is read.
 *
 * @example
 * ```ts
 * import { boolean, group, string, unmarshal } from "envcodec";
 *
 * const shape = { mail: group({ enabled: boolean(), host: string() }, { when: "enabled" }) };
 * unmarshal(shape, { MAIL_ENABLED: "false", MAIL_HOST: "old" }); // { mail: undefined }
 * ```
 */
export function group<
  S extends Groupable,
  const Key extends keyof Infer<S> & string,
  const Answer extends Verdict = Verdict,
>(
  shape: S,
  options: WithCheckedPaths<GroupOptions<never>, NoInfer<SwitchedOn<Infer<S>, Key>>, Answer> & { readonly when: Key },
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
export function group<S extends Groupable, Optional extends boolean = false, const Answer extends Verdict = Verdict>(
  shape: S,
  options?: WithCheckedPaths<GroupOptions<never, Optional>, Infer<S>, Answer>,
): Field<Maybe<Infer<S>, Optional>>;
export function group(shape: Groupable, given: object = {}): Field<unknown> {
  const inner = isSchema(shape) ? toField(shape, "the schema") : shapeField(shape as Shape);
  const { options, bind } = withOwnOptions(inner["~field"], given);
  const { when } = options;
  if (when === undefined) return field(options, bind);
  // The switch alone says whether the group is there, even if it is on by default.
  return field({ ...options, optional: false }, (place) => new Switched(bind(place), when));
}
