import { SchemaError } from "../problems/error.ts";
import type { Path } from "../problems/issue.ts";
import { isCredential } from "../problems/redact.ts";
import type { Layer } from "../sources/layer.ts";
import type { AnyOptions, Field } from "./field.ts";
import type { Run } from "./read.ts";
import type { Writer } from "./writer.ts";

/** The variables declared side by side: those of a schema, or those of one item of a collection. */
export interface Scope {
  readonly variables: Variable[];
  /** Each variable by its main name. */
  readonly names: Map<string, Variable>;
}

/** Where a field stands in a schema, with what it inherits from the fields around it. */
export interface Place {
  readonly parent?: Place;
  readonly key?: string | number;
  /** The whole variable name, or for a group the start of its members' names. */
  readonly name: string;
  readonly options: AnyOptions;
  readonly scope: Scope;
  readonly separator: string;
  readonly rename: (key: string) => string;
  /** Declared secret or sensitive. */
  readonly sensitive?: boolean;
  /** Never shown: sensitive, or named like a credential. */
  readonly hidden?: boolean;
  readonly expand?: boolean;
  /** The variant branch that holds this place. It is `seeded` if the variant's default gives it values. */
  readonly when?: { readonly name: string; readonly value: string; readonly seeded: boolean };
}

/** A field bound to a place. */
export interface Node {
  readonly place: Place;
  /** Gives the value, or `FAILED` after reporting why. */
  read(run: Run, layers: readonly Layer[]): unknown;
  write(value: unknown, writer: Writer): void;
  /** Set where a variable's text is all there is to the field, so that its group can skip `read` when all goes well. */
  readonly quick?: ((text: string) => unknown) | undefined;
}

/** An item of a collection, bound under a stand-in name such as `PEERS_<n>`. */
export interface Template extends Scope {
  readonly node: Node;
}

/** A node that reads a variable of its own. Usage, flags and hints are made from these. */
export interface Variable extends Node {
  /** The main name, then the aliases. */
  readonly names: readonly string[];
  /** The type in words: `"integer"`. */
  readonly type: string;
  /** The type as a message asks for it: `"an integer (1-10)"`. */
  readonly expected: string;
  /** Whether it, or anything within it, is never shown. */
  readonly hidden?: boolean;
  /** A value's text. */
  format?(value: never): string;
  /** Its default may stand for another value at each read. */
  readonly lateDefault?: boolean;
  /** For a collection: what its items look like. */
  readonly item?: Template;
  /** For a collection: the key of the item that a variable belongs to, given its name after the collection's. */
  keyOf?(rest: string): string | undefined;
  /** For a collection: whether a name is that of a variable within some item. */
  owns?(name: string): boolean;
  /** For a collection: the items that a run's variables name. */
  present?(run: Run): readonly Scope[];
  /** For a composite: the variables it reads in a run, or else those it is known to read. */
  parts?(run?: Run): readonly string[];
}

/** A scope with nothing declared yet. */
export function createScope(): Scope {
  return { variables: [], names: new Map() };
}

/** Binds a field under a parent. An item of a collection brings its own `part` of the name, and what else is its own. */
export function bind(
  parent: Place,
  key: string | number,
  field: Field<unknown>,
  part?: string,
  own?: Pick<Place, "scope" | "hidden">,
): Node {
  const { options, bind } = field["~field"];
  const ending = part ?? options.name ?? parent.rename(key as string);
  const name = options.inline && !own ? parent.name : parent.name ? parent.name + parent.separator + ending : ending;
  const sensitive = parent.sensitive || options.sensitive;
  const { scope = parent.scope, hidden = parent.hidden || sensitive || isCredential(name) } = own ?? {};
  const { separator, rename, when } = parent;
  const expand = parent.expand || options.expand;
  return bind({ parent, key, name, options, scope, separator, rename, sensitive, hidden, expand, when });
}

/** Enters a variable into its scope. */
export function declare<V extends Variable>(variable: V, scope: Scope = variable.place.scope): V {
  const { place } = variable;
  const rival = scope.names.get(place.name);
  if (rival) throw clash(rival, variable, place.name);
  scope.names.set(place.name, variable);
  scope.variables.push(variable);
  return variable;
}

/** The error for two fields that want one name or flag. */
export function clash(first: Node, second: Node, name: string): SchemaError {
  return new SchemaError(`${pathOf(first.place).join(".")} and ${pathOf(second.place).join(".")} both use ${name}`);
}

/** The keys that lead to a place. */
export function pathOf({ parent, key }: Place): Path {
  return parent ? [...pathOf(parent), key as string | number] : [];
}

/** The main name of a place, then its aliases. */
export function namesOf({ name, options }: Place): string[] {
  return [name, ...(options.aliases ?? [])];
}

/** The `NAME_FILE` that goes with one of a secret's names, unless another field in the scope has that name. */
export function fileVariable(place: Place, name: string, scope: Scope = place.scope): string | undefined {
  return place.sensitive && !scope.names.has(`${name}_FILE`) ? `${name}_FILE` : undefined;
}

/** Every name that a variable answers to: its own, its aliases, a composite's parts and a secret's `NAME_FILE`. */
export function claimedBy(variable: Variable, run?: Run): string[] {
  const { names, place } = variable;
  const files = names.flatMap((name) => fileVariable(place, name) ?? []);
  return [...names, ...files, ...(variable.parts?.(run) ?? [])];
}
