import { fail } from "../problems/error.ts";
import type { Node, Place, Variable } from "./place.ts";

/** Refuses to write a value. Unlike a user's own error, the reason holds nothing secret and is always shown. */
export function refuse(reason: string): never {
  return fail("source", "", reason);
}

/** A value as the texts of its scalars, in the shape that JSON would give it. */
export type TextTree = string | null | TextTree[] | { [key: string]: TextTree };

/** What a validator is given: a variable's text, or the JSON that the text spells. */
export type Foreign = "text" | "json";

/** What a node writes itself to. It collects variables, or within a collection's whole value a {@link TextTree}. */
export interface Writer {
  /** Whether a tree is being collected. */
  readonly nested: boolean;
  /** Writes one node. `undefined` writes nothing, and what the node throws becomes an issue. */
  node(node: Node, value: unknown): void;
  /** Writes a scalar's text. */
  scalar(variable: Variable, value: unknown, foreign?: Foreign): void;
  /** Writes the members of an object. */
  members(place: Place, nodes: readonly Node[], value: unknown): void;
  /** Sets a place's variable, or another by its `name`. */
  put(place: Place, text: string, name?: string): void;
  /** Within a tree, adds a container for a place and fills it. */
  nest(place: Place, empty: TextTree, fill: () => void): void;
  /** The tree of a node's value, to be written as JSON or else delimited. */
  tree(node: Node, value: unknown, json: boolean): TextTree;
  /** Writes a value in the first of several forms that reads back equal, or else in the last. */
  choose(node: Node, value: unknown, forms: readonly ((writer: Writer) => void)[]): void;
}
