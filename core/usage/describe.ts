import { type Plan, planOf, type Readable } from "../codec/plan.ts";
import { Draft } from "../codec/variable-writer.ts";
import type { Path } from "../problems/issue.ts";
import { maskPasswords } from "../problems/redact.ts";
import { flagsOf } from "../schema/flag-names.ts";
import { type Place, pathOf, type Variable } from "../schema/place.ts";
import { createRun, FAILED } from "../schema/read.ts";
import { attempt } from "../sources/layer.ts";

/** One variable of a schema, as plain data. */
export interface VariableDescription {
  /** Within a list or map it holds a stand-in: `PEERS_<n>_HOST`, `DB_<key>_PORT`. */
  readonly name: string;
  readonly path: Path;
  /** The type in words. */
  readonly type: string;
  /** Whether it must be set, given its `condition`. */
  readonly required: boolean;
  /** When it is read at all, in words: `"DRIVER is s3"`. */
  readonly condition?: string;
  /** The default as a variable would hold it. Absent if it is computed or secret. */
  readonly default?: string;
  readonly description?: string;
  readonly example?: string;
  readonly deprecated?: boolean | string;
  /** Declared secret or sensitive, so that it also reads `NAME_FILE`. */
  readonly sensitive: boolean;
  readonly aliases: readonly string[];
  /** For a list or map: the name of an item, such as `PEERS_<n>`. */
  readonly item?: string;
  /** With their dashes. */
  readonly flag?: string;
  readonly short?: string;
  readonly position?: number | "all";
}

function conditionOf(start: Place): string | undefined {
  if (start.when) return `${start.when.name} is ${start.when.value}`;
  for (let place = start.parent; place; place = place.parent) {
    if (place.options.optional && !place.scope.names.has(place.name)) return `any of ${pathOf(place).join(".")} is set`;
  }
  return undefined;
}

function defaultText(plan: Plan, variable: Variable, value: unknown): string | undefined {
  const { default: given } = variable.place.options;
  if (typeof given === "string") return given;
  if (value === undefined || value === FAILED) return undefined;
  if (!variable.item) return attempt(() => variable.format?.(value as never));
  const draft = new Draft({ plan, options: {}, assumed: new Map() });
  draft.node(variable, value);
  const whole = draft.variables.size === 1 ? draft.variables.get(variable.place.name) : undefined;
  return whole ?? attempt(() => JSON.stringify(draft.tree(variable, value, true)));
}

function rowsOf(plan: Plan, variable: Variable, inItem: boolean): VariableDescription[] {
  const { place, item, type } = variable;
  const { description, example, deprecated, aliases = [], position, default: given, optional } = place.options;
  // Reading with no source shows a validator's own default too. A computed default is not run.
  const run = { ...createRun(plan, { validate: false }), assumed: new Map() };
  const value = typeof given === "function" || (given === undefined && optional) ? undefined : variable.read(run, []);
  const text = variable.hidden ? undefined : defaultText(plan, variable, value);
  const [flag, short] = inItem ? [] : flagsOf(variable);
  const row: VariableDescription = {
    name: place.name,
    path: pathOf(place),
    type,
    required: given === undefined && value === FAILED,
    condition: conditionOf(place),
    default: text === undefined || maskPasswords(text) === text ? text : maskPasswords(text),
    description,
    example,
    deprecated,
    sensitive: !!place.sensitive,
    aliases,
    item: item?.node.place.name,
    flag,
    short,
    position: inItem ? undefined : position,
  };
  const own = Object.fromEntries(
    Object.entries(row).filter(([, each]) => each !== undefined),
  ) as unknown as VariableDescription;
  const parts = variable.parts?.();
  if (parts?.length) return parts.map((name) => ({ ...own, name }));
  // The items of a plain list or map need no row of their own.
  const inner =
    item?.variables.filter((each) => each.item || each.parts || each.place.name !== item.node.place.name) ?? [];
  return [own, ...inner.flatMap((each) => rowsOf(plan, each, true))];
}

/** One plain row for each variable of a schema, from which to render a format of your own. */
export function describe(schema: Readable, options: { readonly prefix?: string } = {}): VariableDescription[] {
  const plan = planOf(schema, options.prefix);
  return plan.variables.flatMap((variable) => rowsOf(plan, variable, false));
}
