import type { Secret, Shape, VariableDescription } from "envcodec";
import { env } from "../library.ts";
import { isPlain, membersOf } from "./members.ts";
import { type Needle, needlesOf } from "./needles.ts";

/** The secrets in a loaded value. */
export interface Secrets {
  readonly needles: Needle[];
  /** Variables whose value has no text that could be looked for, such as an instance of a class. */
  readonly opaque: string[];
  /** Secret variables that have no value. */
  readonly unset: string[];
}

type Path = readonly (string | number)[];

/** What a value has from the group, list or map around it. */
interface Surroundings {
  readonly row: VariableDescription | undefined;
  readonly isSecret: boolean;
}

/** The row of a plain list or map does not tell whether its items are secret, so one is put to `explain`. */
function hasSecretItems(schema: Shape, { item }: VariableDescription): boolean {
  if (item === undefined) return false;
  const name = item.replaceAll("<n>", "0").replaceAll("<key>", "k");
  const { variables } = env.explain(schema, { [name]: "1" }, { validate: false });
  return variables.some((variable) => variable.name === name && variable.value === "[redacted]");
}

/** Whether a row is at a path, or below it. */
function isWithin(row: VariableDescription, path: Path): boolean {
  return path.every((key, at) => [key, "<n>", "<key>"].includes(row.path[at] ?? ""));
}

/** The secrets of a schema, from a value that was loaded with it. */
export function secretsOf(schema: Shape, loaded: unknown): Secrets {
  const rows = env.describe(schema);
  const secretRows = new Set(rows.filter((row) => row.sensitive || hasSecretItems(schema, row)));
  const unreached = new Set(secretRows);
  const needles: Needle[] = [];
  const opaque: string[] = [];

  function add({ name, type }: VariableDescription, value: unknown): void {
    const isFile = type.includes("file path") && isPlain(value);
    const found = needlesOf(name, isFile ? value.value : value);
    if (found.length) needles.push(...found);
    else opaque.push(name);
  }

  function visit(held: unknown, path: Path, outer: Surroundings): void {
    const isWrapped = held instanceof env.Secret;
    const value = isWrapped ? (held as Secret<unknown>).reveal() : held;
    if (value === undefined || value === null) return;
    const within = rows.filter((row) => isWithin(row, path));
    // The branches of a variant may each have a row here.
    const own = within.filter((row) => row.path.length === path.length);
    for (const row of own) unreached.delete(row);

    const row = own[0] ?? outer.row;
    const isSecret = outer.isSecret || isWrapped || own.some((each) => secretRows.has(each));
    const hasMembers = within.length > own.length || own[0]?.item !== undefined;
    if (row && isSecret && !hasMembers) add(row, value);
    else for (const [key, member] of membersOf(value)) visit(member, [...path, key], { row, isSecret });
  }

  visit(loaded, [], { row: undefined, isSecret: false });
  const unset = [...unreached].filter(({ name, condition }) => !condition && !name.includes("<"));
  return { needles, opaque, unset: unset.map(({ name }) => name) };
}
