import { toField } from "../fields/group.ts";
import { SchemaError } from "../problems/error.ts";
import { isCredential } from "../problems/redact.ts";
import type { Field, Member, Shape } from "../schema/field.ts";
import { flagTable } from "../schema/flag-names.ts";
import { type Naming, renamer, snakeCase } from "../schema/naming.ts";
import { createScope, type Node, type Scope, type Variable } from "../schema/place.ts";
import { createRun } from "../schema/read.ts";

/** How a schema names its variables. */
export interface NamingOptions {
  /** Starts every name. `app`, `APP` and `APP_` are the same. */
  readonly prefix?: string;
  /** Joins the parts of a name. Default: `_`. */
  readonly separator?: string;
  /** Default: `"snake"`, which turns `poolSize` into `POOL_SIZE`. */
  readonly naming?: Naming;
}

/** A schema with its names worked out. */
export interface Plan extends Scope {
  readonly root: Node;
  /** The `prefix` option of the call that it was made for. */
  readonly prefix: string | undefined;
  /** Whether a name belongs to a secret field, or looks like a credential. */
  readonly isSecret: (name: string) => boolean;
}

/** Whatever can be read: a schema, a group or variant, or a bare shape. */
export type Readable = Field<unknown> | Shape;

/** The part of a prefix that is left without its trailing separator, in upper case. */
export function prefixName({ prefix = "", separator = "_" }: NamingOptions): string {
  return snakeCase(prefix.endsWith(separator) ? prefix.slice(0, -separator.length) : prefix).replace(/_$/, "");
}

function checkDefaults(plan: Plan, variables: readonly Variable[]): void {
  for (const variable of variables) {
    const { options, expand } = variable.place;
    checkDefaults(plan, variable.item?.variables ?? []);
    if (options.default === undefined || typeof options.default === "function" || expand) continue;
    // An empty `assumed` takes files and asynchronous validators on trust.
    const run = { ...createRun(plan, {}), assumed: new Map() };
    variable.read(run, []);
    for (const { name, message } of run.issues) throw new SchemaError(`${name} has a bad default: ${message}`);
  }
}

function compile(schema: Readable, prefix: string | undefined): Plan {
  const { options, bind } = toField(schema as Member, "the schema")["~field"];
  const naming = options as NamingOptions;
  const scope = createScope();
  const root = bind({
    name: prefixName({ ...naming, prefix: prefix ?? naming.prefix }),
    options,
    scope,
    separator: naming.separator ?? "_",
    rename: renamer(naming.naming),
    sensitive: options.sensitive,
    hidden: options.sensitive,
  });
  const { variables } = scope;
  const secrets = variables.flatMap(({ hidden, names }) => (hidden ? names : []));
  const isSecret = (name: string): boolean => isCredential(name) || secrets.some((secret) => name.startsWith(secret));
  const plan = { ...scope, root, prefix, isSecret };
  if (variables.some(({ place: { options } }) => options.flag || options.short || options.position))
    flagTable(variables);
  checkDefaults(plan, variables);
  return plan;
}

/** The members of a bare shape, at every depth, by which a change to it is noticed. */
function snapshot(shape: Readable, into: unknown[] = []): unknown[] {
  if (!shape || shape["~field"] || (shape as Shape)["~standard"] || typeof shape !== "object") return into;
  for (const key of Object.keys(shape)) {
    const member = (shape as Shape)[key] as Readable;
    into.push(key, member);
    snapshot(member, into);
  }
  return into;
}

const plans = new WeakMap<Readable, [Plan, unknown[]]>();

/** The plan of a schema under a prefix. It is made once and reused. */
export function planOf(schema: Readable, prefix?: string): Plan {
  const [known, members] = plans.get(schema) ?? [];
  if (known && known.prefix === prefix) {
    const current = snapshot(schema);
    if (current.length === members?.length && current.every((each, at) => each === members[at])) return known;
  }
  const plan = compile(schema, prefix);
  plans.set(schema, [plan, snapshot(schema)]);
  return plan;
}
