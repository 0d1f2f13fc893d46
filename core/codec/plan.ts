import { toField } from "../fields/shape.ts";
import { SchemaError } from "../problems/error.ts";
import { isMissing } from "../problems/issue.ts";
import type { Member, Readable, Shape } from "../schema/field.ts";
import { flagTable } from "../schema/flag-names.ts";
import { type NamingOptions, prefixNames } from "../schema/naming.ts";
import type { Finding, Place, Plan, Variable } from "../schema/node.ts";
import { placeOf } from "../schema/place.ts";
import { createDryRead, createFinding } from "../schema/read.ts";
import { isHidden } from "../schema/secrecy.ts";
import { claimedBy, holds, withItems } from "../schema/variable.ts";
import { mentionsCredential } from "../secrets/suspect.ts";

/** What a variable's default comes to in a mode. A bad one is a mistake in the schema. */
function readDefault(plan: Plan, variable: Variable, mode: string): Finding {
  const read = createDryRead(plan, { mode });
  variable.read(read, []);
  // The variables of a listed item may add what its default lacks.
  const issue = read.issues.find((each) => !(variable.items?.listedBy && isMissing(each)));
  if (issue) throw new SchemaError(`${issue.name} has a bad default: ${issue.message}`);
  return read.findings[0] as Finding;
}

/** Reads each fixed default, which finds a bad one now, and settles what later reads give for an unset variable. */
function settleDefaults(plan: Plan): void {
  for (const variable of withItems(plan.variables)) {
    const { place, parse } = variable;
    const { defaultByMode } = place;
    if (place.expand) continue;
    for (const mode in defaultByMode) if (defaultByMode[mode] !== undefined) readDefault(plan, variable, mode);
    if (typeof place.default === "function" || (place.default === undefined && !place.optional)) continue;
    const finding = place.default === undefined ? createFinding(variable, []) : readDefault(plan, variable, "");
    // Each result gets its own copy of an object, and a user's own `parse` may look at other variables.
    const isFixed = parse && !defaultByMode && !place.options.requiredIn && typeof finding.value !== "object";
    if (isFixed && !place.validate && !finding.doubt) variable.whenUnset = finding;
  }
}

/** The names are only worked out when text is about to be shown. */
function secrecyOf(variables: readonly Variable[]): Pick<Plan, "readersOf" | "isSecretName"> {
  const readers = new Map<string, Variable[]>();
  function readersOf(name: string): Variable[] {
    for (const variable of readers.size ? [] : withItems(variables))
      for (const each of claimedBy(variable)) readers.set(each, [...(readers.get(each) ?? []), variable]);
    return readers.get(name) ?? [];
  }
  const isSecret = (variable: Variable): boolean => holds(variable, isHidden);
  return {
    readersOf,
    isSecretName: (name) =>
      mentionsCredential(name) ||
      readersOf(name).some(isSecret) ||
      // A secret's name also starts those of its items, and of its copies such as `STRIPE_OLD`.
      variables.some((variable) => variable.names.some((own) => name.startsWith(own)) && isSecret(variable)),
  };
}

/** A `name` in lower case, as Go's tags have, or one that ends in the separator, makes a name that is easy to miss. */
function findOddlyNamed({ siblings, namesTaken, separator }: Place): Plan["oddlyNamed"] {
  const usualOf = ({ place }: Variable): string =>
    place.name.toUpperCase().replaceAll(separator + separator, separator);
  return siblings
    .filter((variable) => usualOf(variable) !== variable.name && !namesTaken.has(usualOf(variable)))
    .map((variable) => [variable, usualOf(variable)]);
}

function makePlan(schema: Readable, prefix: string | undefined): Plan {
  const { options, bind } = toField(schema as Member, "the schema")["~field"];
  const { prefix: ownPrefix, separator = "_", naming } = options as NamingOptions;
  const variables: Variable[] = [];
  const [name, written] = prefixNames({ prefix: prefix ?? ownPrefix, separator, naming });
  const outer = { siblings: variables, namesTaken: new Map(), separator, naming };
  const root = bind(placeOf(outer, options, name, undefined, undefined, written ? [written] : undefined));
  // Making the table finds a flag that is used twice.
  if (variables.some(({ place: { options } }) => options.flag || options.short || options.position))
    flagTable(variables);
  const plan = {
    root,
    variables,
    prefix,
    oddlyNamed: findOddlyNamed(root.place),
    ...secrecyOf(variables),
  };
  settleDefaults(plan);
  return plan;
}

/** The keys and members of a bare shape, at every depth, by which a change to it is noticed. */
function contentsOf(shape: Readable, into: unknown[] = []): unknown[] {
  if (typeof shape !== "object" || !shape || shape["~field"] || (shape as Shape)["~standard"]) return into;
  for (const [key, member] of Object.entries(shape)) {
    into.push(key, member);
    contentsOf(member, into);
  }
  return into;
}

function isSame(a: readonly unknown[], b: readonly unknown[] = []): boolean {
  return a.length === b.length && a.every((each, at) => each === b[at]);
}

const plans = /* @__PURE__ */ new WeakMap<Readable, { readonly plan: Plan; readonly contents?: unknown[] }>();

/** The plan of a schema under a prefix. It is made once and reused. */
export function planOf(schema: Readable, prefix?: string): Plan {
  const known = plans.get(schema);
  const contents = schema?.["~field"] ? undefined : contentsOf(schema);
  if (known && known.plan.prefix === prefix && (!contents || isSame(contents, known.contents))) return known.plan;
  const plan = makePlan(schema, prefix);
  plans.set(schema, { plan, contents });
  return plan;
}
