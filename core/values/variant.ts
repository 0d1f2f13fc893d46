import { enter, openGroup, toField } from "../fields/group.ts";
import { SchemaError } from "../problems/error.ts";
import {
  type DeepPartial,
  type Field,
  type FieldOptions,
  field,
  type Infer,
  type Maybe,
  type Shape,
} from "../schema/field.ts";
import { bind, type Node, type Place, type Variable } from "../schema/place.ts";
import { FAILED, type Run, report, validated } from "../schema/read.ts";
import type { Layer } from "../sources/layer.ts";
import { isPlain, typedTree } from "../sources/tree.ts";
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
  extends Omit<FieldOptions<T, Optional>, "default"> {
  /** A tag, or a value with its tag. */
  readonly default?: Tag | DeepPartial<T>;
  /** The variant adds no part to its members' names. */
  readonly inline?: boolean;
}

function bindBranches(place: Place, tag: Node, branches: readonly [string, Field<unknown>][]): Map<unknown, Node> {
  const { scope } = place;
  // Branches may share names with each other, so each is checked only against what came before the variant.
  const nodes = branches.map(([value, branch]): [string, Node] => {
    const { options, bind: bindBranch } = branch["~field"];
    const own = { variables: scope.variables, names: new Map(scope.names) };
    const { inline, keep } = place.options;
    const when = { name: tag.place.name, value, seeded: isPlain(place.options.default) };
    const sensitive = place.sensitive || options.sensitive;
    return [
      value,
      bindBranch({
        ...place,
        scope: own,
        options: { inline, keep, validate: options.validate },
        sensitive,
        hidden: place.hidden || sensitive,
        when,
      }),
    ];
  });
  for (const [, node] of nodes) for (const [name, variable] of node.place.scope.names) scope.names.set(name, variable);
  return new Map(nodes);
}

function bindVariant(place: Place, key: string, branches: readonly [string, Field<unknown>][]): Node {
  const { default: fallback, name: _name, validate: _validate, inline: _inline, ...rest } = place.options;
  const defaultTag = isPlain(fallback) ? fallback[key] : fallback;
  const tag = bind(
    place,
    key,
    oneOf(
      branches.map(([value]) => value),
      { ...(rest as object), default: defaultTag as string },
    ),
  );
  const nodes = bindBranches(place, tag, branches);

  /** Whether any branch has something set, which makes a missing tag an error even when optional. */
  function isBegun(run: Run, layers: readonly Layer[]): boolean {
    const side: Run = {
      ...run,
      issues: [],
      trace: undefined,
      options: { ...run.options, validate: false, onWarning: undefined },
    };
    for (const node of nodes.values()) node.read(side, layers);
    return side.found > run.found;
  }

  return {
    place,
    read(run, given) {
      const { found, deferred, issues } = run;
      const before = issues.length;
      const mark = run.secrets.length;
      const layers = openGroup(run, place, given);
      if (issues.length > before) return FAILED;
      const chosen = tag.read(run, enter(layers, tag.place));
      if (chosen === FAILED) return FAILED;
      if (chosen === undefined) {
        const begun = run.found > found || isBegun(run, given);
        return begun
          ? report(run, tag.place, "missing", `is missing: set it to ${(tag as Variable).expected}`)
          : undefined;
      }
      const usesDefault = isPlain(fallback) && chosen === defaultTag && run.options.defaults !== false;
      // A finished value of another branch has members of other types.
      const isOther = (layer: Layer): boolean => !!layer.typed && (layer.child?.(key)?.get("") ?? chosen) !== chosen;
      const own = given.filter((layer) => !isOther(layer));
      const untouched = usesDefault && run.found === found && !isBegun(run, own);
      const members = nodes.get(chosen)?.read(run, usesDefault ? [...own, typedTree(fallback, "default")] : own);
      // A default sets nothing, as far as an optional group around the variant is concerned.
      if (untouched) run.found = found;
      if (members === FAILED) return FAILED;
      // Descriptors, since a deferred member throws when it is read.
      const value = Object.defineProperties({ [key]: chosen }, Object.getOwnPropertyDescriptors(members));
      return run.deferred > deferred ? value : validated(run, place, value, mark);
    },
    write(value, writer) {
      writer.members(place, [tag], value);
      nodes.get((value as Record<string, unknown>)[key])?.write(value, writer);
    },
  };
}

/** A tagged union. The variable for `key` picks the branch, and only that branch's fields are read. */
export function variant<const Key extends string, B extends Branches, Optional extends boolean = false>(
  key: Key,
  branches: B,
  options?: VariantOptions<VariantOf<Key, B>, NoInfer<keyof B & string>, Optional>,
): Field<Maybe<VariantOf<Key, B>, Optional>> {
  const fields = Object.entries(branches).map(([tag, branch]): [string, Field<unknown>] => [tag, toField(branch, tag)]);
  if (!fields.length) throw new SchemaError("a variant needs a branch");
  return field(options, (place) => bindVariant(place, key, fields));
}
