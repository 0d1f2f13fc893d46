import { difference } from "../data/difference.ts";
import { ConfigError, throwIssues } from "../problems/error.ts";
import type { Issue, Path } from "../problems/issue.ts";
import type { Complete, Infer, Readable } from "../schema/field.ts";
import type { Place, Read } from "../schema/node.ts";
import { pathOf } from "../schema/place.ts";
import { writeOver } from "./marshal-over.ts";
import { planOf } from "./plan.ts";
import { type MarshalOptions, readBack, unwritable, VariableWriter, type Writing } from "./variable-writer.ts";

const TRANSFORMED = "If a validator transforms it, pass format";
const EMPTY = "it is empty, which reads as unset. Give the field allowEmpty";

/** The innermost place on a path among those that a read visited. */
function placeOn(path: Path, { findings }: Read): Place | undefined {
  const places = findings.map(({ variable }) => variable.place);
  return places.filter((place) => pathOf(place).every((key, at) => key === path[at])).at(-1);
}

/** An issue from reading the variables back, told as one of writing them. */
function asWritingIssue({ origin: _, ...issue }: Issue, isEmpty: boolean, { findings }: Read): Issue {
  if (issue.code === "missing")
    return isEmpty ? { ...issue, code: "invalid", message: `cannot be written: ${EMPTY}` } : issue;
  const refused = findings.find(
    ({ variable, value }) => value === undefined && !difference(pathOf(variable.place), issue.path),
  );
  const advice = refused?.variable.valueType?.input ? `. ${TRANSFORMED}` : "";
  return { ...issue, message: `cannot be written: ${issue.message}${advice}` };
}

/** Why the variables would not bring the value back, if they would not. */
function readBackIssues(writing: Writing, variables: ReadonlyMap<string, string>, value: unknown): Issue[] {
  const read = readBack(writing, variables, { validate: true });
  const again = writing.plan.root.read(read, read.layers);
  const isEmpty = (name: string): boolean => writing.scalars.get(name) === "" || variables.get(name) === "";
  if (read.issues.length) return read.issues.map((issue) => asWritingIssue(issue, isEmpty(issue.name), read));

  const path = difference(value, again);
  if (!path) return [];
  const place = placeOn(path, read);
  if (!place) {
    const message = "cannot be written: it is not in the schema, or is an optional group with nothing to set";
    return [{ code: "invalid", name: path.join("."), path, message }];
  }
  if (isEmpty(place.name)) return [unwritable(place, EMPTY)];
  if (variables.has(place.name)) return [unwritable(place, `its text reads back as another value. ${TRANSFORMED}`)];
  return [unwritable(place, "no variables give this value, as unset means the default")];
}

function withoutEmpty(variables: ReadonlyMap<string, string>, { scalars }: Writing): Map<string, string> {
  const kept = [...variables].filter(([name, text]) => {
    const isEmptyCollection = (text === "[]" || text === "{}") && !scalars.has(name);
    return text !== "" && !isEmptyCollection;
  });
  return new Map(kept);
}

/**
 * Turns a value into variables from which `unmarshal` gives an equal one.
 * Where no variables could, it throws a `ConfigError` that says why.
 *
 * @example
 * ```ts
 * import { duration, marshal } from "envcodec";
 *
 * marshal({ timeout: duration() }, { timeout: 92_000 }); // { TIMEOUT: "1m32s" }
 * ```
 */
export function marshal<S extends Readable>(
  schema: S,
  value: Complete<Infer<S>>,
  options: MarshalOptions = {},
): Record<string, string> {
  const writing: Writing = { plan: planOf(schema, options.prefix), options, scalars: new Map() };
  const writer = new VariableWriter(writing, options);
  writer.node(writing.plan.root, value ?? null);
  if (writer.issues.length) throw new ConfigError(writer.issues);
  const withOthers = (own: ReadonlyMap<string, string>): ReadonlyMap<string, string> =>
    options.over ? writeOver(writing.plan, options.over, own) : own;
  const variables = withOthers(writer.variables);
  const issues = readBackIssues(writing, variables, value);
  throwIssues(issues);
  return Object.fromEntries(options.omitEmpty ? withOthers(withoutEmpty(writer.variables, writing)) : variables);
}
