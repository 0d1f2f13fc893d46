import { isPlain } from "../data/objects.ts";
import { firstSetAmong, giveReason, stateOf } from "../fields/reasons.ts";
import { layersOfGroup, layersOfMember } from "../fields/sections.ts";
import { toField } from "../fields/shape.ts";
import { Switched } from "../fields/switched.ts";
import { SchemaError } from "../problems/error.ts";
import type { WithCheckedPaths } from "../schema/checked-paths.ts";
import {
  type DeepPartial,
  type Defaulted,
  type Field,
  field,
  type Infer,
  type Maybe,
  type Shape,
} from "../schema/field.ts";
import type { Node, Place, Read, Variable, Writer } from "../schema/node.ts";
import type { AnyOptions, FieldOptions, Verdict } from "../schema/options.ts";
import { bindMember, withOptions } from "../schema/place.ts";
import { FAILED } from "../schema/read.ts";
import { report } from "../schema/report.ts";
import { commit, fork, type Trial } from "../schema/trial.ts";
import { validated } from "../schema/validated.ts";
import { isTyped, type Layer } from "../sources/layer.ts";
import { typedTree } from "../sources/tree.ts";
import { oneOf } from "./one-of.ts";

type Flat<T> = { [K in keyof T]: T[K] } & {};

/** The branches of a variant by tag: shapes, or groups where they need a `validate`. */
export type Branches = Readonly<Record<string, Shape | Field<object>>>;

/** The value of a variant: one branch's members, with its tag under `Key`. */
export type VariantOf<Key extends string, B extends Branches> = {
  [Tag in keyof B & string]: Flat<{ [K in Key]: Tag } & Infer<B[Tag]>>;
}[keyof B & string];

/** Options of {@link variant}. Those that describe a variable, such as `aliases` and `short`, are the tag's. */
export interface VariantOptions<T, Tag, Optional extends boolean = boolean>
  extends Omit<FieldOptions<T, Optional>, "default" | "defaultByMode"> {
  /** A tag, or a value with its tag. */
  readonly default?: Tag | (DeepPartial<T> & object) | undefined;
  /** Tags that replace `default` in some modes. */
  readonly defaultByMode?: Readonly<Record<string, Tag | undefined>> | undefined;
  /** The variant adds no part to its members' names. */
  readonly inline?: boolean | undefined;
}

type BranchFields = readonly (readonly [tag: string, field: Field<unknown>])[];

/** Binds a branch. It stands at the variant's own place, and only its `validate`, `sensitive` and `hidden` are its own. */
function bindBranch(place: Place, tagName: string, tag: string, { "~field": { options, bind } }: Field<unknown>): Node {
  const { inline, keep, hidden } = place.options;
  return bind({
    ...withOptions(place, {
      inline,
      keep,
      hidden: hidden || options.hidden,
      validate: options.validate,
      sensitive: options.sensitive,
      "~given": options,
    }),
    // Branches may share names with each other, so each is held only against what came before the variant.
    namesTaken: new Map(place.namesTaken),
    branch: { name: tagName, tag, hasDefaults: isPlain(place.options.default) || !!place.branch?.hasDefaults },
  });
}

class Variant implements Node {
  readonly place: Place;
  readonly #key: string;
  readonly #tag: Variable;
  readonly #defaultTag: unknown;
  readonly members: readonly Node[];
  readonly branches: ReadonlyMap<unknown, Node>;

  constructor(place: Place, key: string, branches: BranchFields, variable: string | undefined) {
    const { default: fallback, name: _name, validate: _validate, inline: _inline, when, ...tagOptions } = place.options;
    const tags: (string | false)[] = branches.map(([tag]) => tag);
    if (when && !tags.includes("false")) tags.push(false);
    this.place = place;
    this.#key = key;
    this.#defaultTag = isPlain(fallback) ? fallback[key] : fallback;
    const tagField = oneOf(tags, { ...(tagOptions as object), variable, default: this.#defaultTag as string });
    this.#tag = bindMember(place, key, tagField) as Variable;
    this.members = [this.#tag];
    this.branches = new Map(branches.map(([tag, each]) => [tag, bindBranch(place, this.#tag.place.name, tag, each)]));
    for (const branch of this.branches.values()) {
      for (const [name, variable] of branch.place.namesTaken) place.namesTaken.set(name, variable);
    }
  }

  /** The trial of the first branch that has something set. */
  #begunBranch(read: Read, layers: readonly Layer[]): Trial | undefined {
    for (const branch of this.branches.values()) {
      const trial = fork(read, (side) => branch.read(side, layers), { validate: false });
      if (trial.isSet) return trial;
    }
    return undefined;
  }

  /** A typed value of another branch has members of other types. */
  #isOfOtherBranch(layer: Layer, tag: unknown): boolean {
    if (!layer.isTree || !isTyped(layer) || !layer.get()) return false;
    return (layer.member(this.#key)?.get() ?? tag) !== tag;
  }

  #readTag(read: Read, outer: readonly Layer[]): unknown {
    const layers = layersOfGroup(read, this.place, outer);
    return read.issues.length ? FAILED : this.#tag.read(read, layersOfMember(this.#tag.place, layers));
  }

  read(read: Read, outer: readonly Layer[]): unknown {
    const start = read.findings.length;
    const choice = fork(read, (side) => this.#readTag(side, outer));
    const tag = commit(read, choice);
    if (tag === FAILED) return FAILED;
    if (tag === undefined) {
      // Something set for a branch makes a missing tag an error, even though the variant is optional.
      const begun = this.#begunBranch(read, outer);
      if (!choice.isSet && !begun) return undefined;
      report(read, this.#tag.place, "missing", `is missing: set it to ${this.#tag.expected}`);
      giveReason(read.issues, read.issues.length - 1, () => firstSetAmong(begun?.findings ?? []));
      return FAILED;
    }

    const branch = this.#tryBranch(read, tag, outer);
    giveReason(branch.issues, 0, () => stateOf(read, choice.findings[0]));
    const members = commit(read, branch);
    if (members === FAILED) return FAILED;
    // Descriptors, since a deferred member throws when it is read.
    const value = Object.defineProperties({ [this.#key]: tag }, Object.getOwnPropertyDescriptors(members ?? {}));
    return branch.deferred ? value : validated(read, this.place, value, start);
  }

  /** Reads the members of the chosen branch. */
  #tryBranch(read: Read, tag: unknown, outer: readonly Layer[]): Trial {
    const branch = this.branches.get(tag) as Node;
    const layers = outer.filter((layer) => !this.#isOfOtherBranch(layer, tag));
    const defaults = this.place.options.default;
    if (!isPlain(defaults) || tag !== this.#defaultTag || read.options.defaults === false)
      return fork(read, (side) => branch.read(side, layers));

    const trial = fork(read, (side) => branch.read(side, [...layers, typedTree(defaults, "default")]));
    // A default sets nothing, as far as an optional group around the variant is concerned.
    return { ...trial, isSet: !!this.#begunBranch(read, layers) };
  }

  write(value: unknown, writer: Writer): void {
    writer.members(this.place, this.members, value);
    this.branches.get((value as Record<string, unknown>)[this.#key])?.write(value, writer);
  }
}

/**
 * A tagged union. The variable for `key` picks the branch, and only that branch's fields are read.
 *
 * @example
 * ```ts
 * import { string, unmarshal, variant } from "envcodec";
 *
 * const store = variant("kind", { s3: { bucket: string() }, disk: { path: string() } });
 * unmarshal({ store }, { STORE_KIND: "s3", STORE_BUCKET: "b" }); // { store: { kind: "s3", bucket: "b" } }
 * ```
 */
export function variant<
  const Key extends string,
  B extends Branches,
  Optional extends boolean = false,
  Default = unknown,
  When extends NoInfer<Key> | undefined = undefined,
  const Answer extends Verdict = Verdict,
>(
  key: Key,
  branches: B,
  options?: WithCheckedPaths<
    VariantOptions<VariantOf<Key, B>, NoInfer<keyof B & string>, Optional>,
    VariantOf<Key, B>,
    Answer
  > &
    Defaulted<Default> & {
      /** The tag's key. The variant is then `undefined` unless the tag is set and not `false`, whatever else is set. */
      readonly when?: When;
    },
): Field<Maybe<VariantOf<Key, B>, Optional, Default> | (When extends string ? undefined : never)> {
  const fields = Object.entries(branches).map(([tag, branch]): [string, Field<unknown>] => [tag, toField(branch, tag)]);
  if (!fields.length) throw new SchemaError("a variant needs a branch");
  // The whole name is the tag's, and does not start the names of the branches.
  const { variable, ...own } = options ?? {};
  const bind = (place: Place): Node => new Variant(place, key, fields, variable);
  const { when } = own as AnyOptions;
  return field(own, when === undefined ? bind : (place) => new Switched(bind(place), when));
}
