import { difference } from "../data/difference.ts";
import { ConfigError } from "../problems/error.ts";
import type { Issue, Path } from "../problems/issue.ts";
import type { Complete, Infer } from "../schema/field.ts";
import { type Place, pathOf } from "../schema/place.ts";
import { issueAt, type Run } from "../schema/read.ts";
import { planOf, type Readable } from "./plan.ts";
import { Draft, type Job, type MarshalOptions, rereading } from "./variable-writer.ts";

const TRANSFORMED = "If a validator transforms it, pass format";
const EMPTY = "cannot be written: it is empty, which reads as unset. Give the field allowEmpty";

/** Makes a read note the places it visits. Returns a function that finds the innermost of them on a path. */
function trackPlaces(run: Run): (path: Path) => Place | undefined {
  const places: Place[] = [];
  run.trace = ({ place }) => void places.push(place);
  return (path) => places.filter((place) => pathOf(place).every((key, at) => key === path[at])).at(-1);
}

/** Why the variables would not bring the value back, if they would not. */
function breaches(job: Job, variables: ReadonlyMap<string, string>, value: unknown): Issue[] {
  const run = rereading(job, variables, true);
  const placeAt = trackPlaces(run);
  const read = job.plan.root.read(run, run.layers);
  const isEmpty = (name: string): boolean => job.assumed.get(name) === "" || variables.get(name) === "";
  if (run.issues.length) {
    return run.issues.map(({ origin: _, ...issue }) => {
      if (issue.code === "missing") return isEmpty(issue.name) ? { ...issue, code: "invalid", message: EMPTY } : issue;
      const advice = /^expected (a valid value|JSON)/.test(issue.message) ? `. ${TRANSFORMED}` : "";
      return { ...issue, message: `cannot be written: ${issue.message}${advice}` };
    });
  }

  const path = difference(value, read);
  if (!path) return [];
  const place = placeAt(path);
  if (!place) {
    const message = "cannot be written: it is not in the schema, or is an optional group with nothing to set";
    return [{ code: "invalid", name: path.join("."), path, message }];
  }
  if (isEmpty(place.name)) return [issueAt(place, "invalid", EMPTY)];
  const why = variables.has(place.name)
    ? `its text reads back as another value. ${TRANSFORMED}`
    : "no variables give this value, as unset means the default";
  return [issueAt(place, "invalid", `cannot be written: ${why}`)];
}

/**
 * Turns a value into variables from which `unmarshal` gives an equal one.
 * Where no variables could, it throws a `ConfigError` that says why.
 */
export function marshal<S extends Readable>(
  schema: S,
  value: Complete<Infer<S>>,
  options: MarshalOptions = {},
): Record<string, string> {
  const job: Job = { plan: planOf(schema, options.prefix), options, assumed: new Map() };
  const draft = new Draft(job, options.omitDefaults);
  draft.node(job.plan.root, value ?? null);
  const issues = draft.issues.length ? draft.issues : breaches(job, draft.variables, value);
  if (issues.length) throw new ConfigError(issues);

  const isEmpty = (name: string, text: string): boolean =>
    text === "" || (/^(\[\]|\{\})$/.test(text) && !job.assumed.has(name));
  return Object.fromEntries(
    options.omitEmpty ? [...draft.variables].filter((entry) => !isEmpty(...entry)) : draft.variables,
  );
}
