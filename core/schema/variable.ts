import { SchemaError } from "../problems/error.ts";
import type { Layer } from "../sources/layer.ts";
import { inCaseOf } from "./naming.ts";
import type { Finding, Node, Place, Read, Variable, Writer } from "./node.ts";
import { pathOf } from "./place.ts";

/** The error for two fields that want one name or flag. */
export function clash(first: Node, second: Node, name: string): SchemaError {
  return new SchemaError(`${pathOf(first.place).join(".")} and ${pathOf(second.place).join(".")} both use ${name}`);
}

/** What every kind of variable settles when it gets its place. Making one declares it among its siblings. */
export abstract class DeclaredVariable implements Variable {
  declare readonly place: Place;
  declare readonly name: string;
  declare readonly mayRefer: boolean;
  declare readonly names: readonly string[];
  fileNames: readonly string[] | undefined;
  whenUnset: Finding | undefined;
  abstract readonly type: string;
  abstract readonly expected: string;

  constructor(place: Place) {
    const { name, options, siblings, namesTaken } = place;
    this.place = place;
    this.name = name;
    this.names = [name].concat(place.spellings ?? [], options.aliases ?? [], options.deprecatedAliases ?? []);
    this.mayRefer = !!(place.sensitive || place.expand);
    const first = namesTaken.get(name);
    if (first) throw clash(first, this, name);
    namesTaken.set(name, this);
    siblings.push(this);
  }

  abstract read(read: Read, layers: readonly Layer[]): unknown;
  abstract write(value: unknown, writer: Writer): void;
}

/** The name of the variable that may hold the path of a file, in place of a value. */
export function fileNameFor({ naming }: Place, name: string): string {
  return name + inCaseOf(naming, "_FILE");
}

/** For a secret: the `NAME_FILE` that goes with each of its names, or nothing where a sibling has taken that name. */
export function fileNamesOf(variable: Variable): readonly string[] {
  const { place } = variable;
  variable.fileNames ??= variable.names
    .map((name) => fileNameFor(place, name))
    .map((name) => (place.sensitive && !place.namesTaken.has(name) ? name : ""));
  return variable.fileNames;
}

/** Every name that a variable answers to: its own, its aliases, a secret's `NAME_FILE` and a composite's parts. */
export function claimedBy(variable: Variable, read?: Read): string[] {
  return [...variable.names, ...fileNamesOf(variable).filter(Boolean), ...(variable.parts?.(read) ?? [])];
}

/** Some variables, each after those within its items at any depth. This is the one walk through a schema's variables. */
export function withItems(variables: readonly Variable[] = []): Variable[] {
  return variables.flatMap((variable) => [...withItems(variable.items?.variables), variable]);
}

/** Whether a variable, or any variable within its items, stands at a place that passes a test. */
export function holds(variable: Variable, test: (place: Place) => unknown): boolean {
  return withItems([variable]).some(({ place }) => test(place));
}
