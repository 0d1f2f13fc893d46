import { SchemaError } from "../problems/error.ts";
import type { Layer } from "../sources/layer.ts";
import type { Finding, Node, Place, Read, Variable, Writer } from "./node.ts";
import { pathOf } from "./place.ts";

/** The error for two fields that want one name or flag. */
export function clash(first: Node, second: Node, name: string): SchemaError {
  return new SchemaError(`${pathOf(first.place).join(".")} and ${pathOf(second.place).join(".")} both use ${name}`);
}

/** What every kind of variable settles when it gets its place. Making one declares it among its siblings. */
export abstract class DeclaredVariable implements Variable {
  readonly place: Place;
  readonly name: string;
  readonly mayRefer: boolean;
  readonly names: readonly string[];
  fileNames: readonly string[] | undefined;
  whenUnset: Finding | undefined;
  abstract readonly type: string;
  abstract readonly expected: string;

  constructor(place: Place) {
    const { name, options, siblings, namesTaken } = place;
    this.place = place;
    this.name = name;
    this.names = [this.name, ...(options.aliases ?? [])];
    this.mayRefer = !!(place.sensitive || place.expand);
    const first = namesTaken.get(name);
    if (first) throw clash(first, this, name);
    namesTaken.set(name, this);
    siblings.push(this);
  }

  abstract read(read: Read, layers: readonly Layer[]): unknown;
  abstract write(value: unknown, writer: Writer): void;
}

/** For a secret: the `NAME_FILE` that goes with each of its names, or nothing where a sibling has taken that name. */
export function fileNamesOf(variable: Variable): readonly string[] {
  const { sensitive, namesTaken } = variable.place;
  variable.fileNames ??= variable.names.map((name) =>
    sensitive && !namesTaken.has(`${name}_FILE`) ? `${name}_FILE` : "",
  );
  return variable.fileNames;
}

/** Every name that a variable answers to: its own, its aliases, a secret's `NAME_FILE` and a composite's parts. */
export function claimedBy(variable: Variable, read?: Read): string[] {
  return [...variable.names, ...fileNamesOf(variable).filter(Boolean), ...(variable.parts?.(read) ?? [])];
}

/** Whether a variable, or any variable within its items, stands at a place that passes a test. */
export function holds(variable: Variable, test: (place: Place) => unknown): boolean {
  return !!(test(variable.place) || variable.items?.variables.some((inner) => holds(inner, test)));
}
