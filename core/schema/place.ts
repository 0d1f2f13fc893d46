import type { Path } from "../problems/issue.ts";
import type { Field } from "./field.ts";
import { rename } from "./naming.ts";
import type { Node, Place } from "./node.ts";
import type { AnyOptions } from "./options.ts";

type Surroundings = Omit<Place, "name" | "options">;

/** The place of a field with some options. It takes from `outer` all that it does not settle itself. */
export function placeOf(
  outer: Surroundings,
  options: AnyOptions,
  name: string,
  parent?: Place,
  key?: string | number,
  spellings?: readonly string[],
): Place {
  return {
    parent,
    key,
    name,
    spellings,
    options,
    default: options.default,
    defaultByMode: options.defaultByMode,
    optional: options.optional,
    validate: options.validate,
    deprecated: options.deprecated,
    sensitive: outer.sensitive || options.sensitive,
    expand: outer.expand || options.expand,
    siblings: outer.siblings,
    namesTaken: outer.namesTaken,
    separator: outer.separator,
    naming: outer.naming,
    branch: outer.branch,
    isInFile: outer.isInFile,
    isItem: false,
  };
}

/** The same place for another field, such as a variant's branch or a file's content. */
export function withOptions(place: Place, options: AnyOptions): Place {
  return { ...placeOf(place, options, place.name, place.parent, place.key, place.spellings), isItem: place.isItem };
}

/** A whole name, from that of a place or another spelling of it, and the part that a field within it adds. */
export function nameIn({ separator }: Place, start: string, part: string): string {
  return start ? start + separator + part : part;
}

/** Gives a field its place as a member of a group. */
export function bindMember(parent: Place, key: string, field: Field<unknown>): Node {
  const { options, bind } = field["~field"];
  const after = (start: string): string =>
    options.inline ? start : nameIn(parent, start, options.name ?? rename(key, parent.naming));
  const spellings = options.variable === undefined ? parent.spellings?.map(after) : undefined;
  return bind(placeOf(parent, options, options.variable ?? after(parent.name), parent, key, spellings));
}

/** A place whose variables are declared apart from those around it: an item's, a key's, or a file's content's. */
export function apart(place: Place): Place {
  return { ...place, siblings: [], namesTaken: new Map() };
}

/** The keys that lead to a place. */
export function pathOf({ parent, key }: Place): Path {
  return parent ? [...pathOf(parent), key as string | number] : [];
}

/** Whether a place, or any place around it, passes a test. */
export function isWithin(place: Place | undefined, test: (place: Place) => unknown): boolean {
  return !!place && (!!test(place) || isWithin(place.parent, test));
}

/** The members of a group or variant, through whatever wraps it. */
export function membersOf(node: Node): readonly Node[] {
  return node.members ?? (node.inner ? membersOf(node.inner) : []);
}

/** The members that a group or variant may have, whichever branch is chosen. */
export function possibleMembersOf(node: Node): Node[] {
  return [node, ...(node.branches?.values() ?? [])].flatMap(membersOf);
}
