import { planOf } from "../codec/plan.ts";
import { VariableWriter } from "../codec/variable-writer.ts";
import { isShortFlag } from "../flags/mistakes.ts";
import { attempt } from "../problems/attempt.ts";
import type { Path } from "../problems/issue.ts";
import type { Readable } from "../schema/field.ts";
import { flagsOf, isUnadvertised } from "../schema/flag-names.ts";
import type { Place, Plan, Variable } from "../schema/node.ts";
import { isWithin, pathOf } from "../schema/place.ts";
import { createDryRead, FAILED } from "../schema/read.ts";
import { isDeclaredSecret, isHidden } from "../schema/secrecy.ts";
import { holds } from "../schema/variable.ts";
import { subjectOf } from "../schema/verdict.ts";
import { reaches } from "../secrets/certainty.ts";
import { certaintyOfWhole, withoutCredentials } from "../secrets/judge.ts";
import { descriptionOf, typeInWords } from "./validator-facts.ts";

/** One variable of a schema, as plain data. */
export interface VariableDescription {
  /** Within a list or map it holds a stand-in: `PEERS_<n>_HOST`, `DB_<key>_PORT`. */
  readonly name: string;
  readonly path: Path;
  /** The type in words. */
  readonly type: string;
  /** Whether it must be set, given its `condition`. */
  readonly required: boolean;
  /** The modes in which it must be set, though it need not be in others. */
  readonly requiredIn?: readonly string[];
  /** The only modes in which it need not be set. */
  readonly requiredExceptIn?: readonly string[];
  /** When it is read at all, in words: `"DRIVER is s3"`. */
  readonly condition?: string;
  /** The default as a variable would hold it. Absent if it is computed or secret, or if no variable could give it. */
  readonly default?: string;
  /** The defaults that replace it in some modes, unless they are secret. `null` means that a mode has none. */
  readonly defaultByMode?: Readonly<Record<string, string | null>>;
  readonly description?: string;
  readonly example?: string;
  readonly deprecated?: boolean | string;
  /** Declared secret or sensitive, so that it also reads `NAME_FILE`. */
  readonly sensitive: boolean;
  /** The other names that it is read from, the deprecated ones included. */
  readonly aliases: readonly string[];
  readonly deprecatedAliases?: readonly string[];
  /** For a list or map: the name of an item, such as `PEERS_<n>`. */
  readonly item?: string;
  /** With their dashes. */
  readonly flag?: string;
  readonly short?: string;
  readonly position?: number | "all";
  /** It is left out of `--help`. */
  readonly hidden?: true;
}

/** The optional group around a place, if there is one. An optional list or map is a variable, not a group. */
function optionalGroupOf({ parent }: Place): Place | undefined {
  if (!parent) return undefined;
  const isVariable = parent.namesTaken.has(parent.name);
  return parent.options.optional && !isVariable ? parent : optionalGroupOf(parent);
}

/** Whether a place is the member that switches its group on. */
function isSwitch({ parent, key }: Place): boolean {
  return key !== undefined && parent?.options.when === key;
}

/** What switches on the nearest group around a place that has a switch, in words. */
function switchOf(place: Place): string | undefined {
  const { parent } = place;
  if (!parent) return undefined;
  const own = isSwitch(place)
    ? undefined
    : parent.siblings.find((each) => each.place.parent === parent && isSwitch(each.place));
  return own ? `${own.name} is ${own.type === "boolean" ? "true" : "set"}` : switchOf(parent);
}

/** What lists the key of the nearest item around a place whose map has such a list, in words. */
function listingOf({ parent, isItem }: Place): string | undefined {
  const list = isItem && parent?.siblings.find(({ place }) => place === parent)?.items?.listedBy;
  return list ? `${list.name} lists its key` : parent && listingOf(parent);
}

function conditionOf(place: Place): string | undefined {
  const { branch } = place;
  const tag = branch && `${branch.name} is ${branch.tag}`;
  const switched = switchOf(place);
  const group = tag || switched ? undefined : optionalGroupOf(place);
  const begun = group && `any of ${pathOf(group).join(".")} is set`;
  return [listingOf(place), switched, tag, begun].filter(Boolean).join(" and ") || undefined;
}

/** What a variable is with no source at all, which shows a validator's own default too. A computed default is not run. */
function valueWhenUnset(plan: Plan, variable: Variable): unknown {
  const { default: given, optional } = variable.place.options;
  if (typeof given === "function" || (given === undefined && optional)) return undefined;
  return variable.read(createDryRead(plan, { validate: false }), []);
}

function defaultText(plan: Plan, variable: Variable, given: unknown, value: unknown): string | undefined {
  // A string may be the value itself, whose text can be another.
  if (typeof given === "string" && (given !== value || !variable.format || variable.valueType?.input)) return given;
  if (value === undefined || value === FAILED) return undefined;
  if (!variable.items && !variable.forms) return attempt(() => variable.format?.(value as never));
  const writer = new VariableWriter({ plan, options: {}, scalars: new Map() });
  writer.node(variable, value);
  // The result of a transform with no inverse has no text.
  if (writer.issues.length) return undefined;
  const whole = writer.variables.size === 1 ? writer.variables.get(variable.place.name) : undefined;
  return whole ?? attempt(() => JSON.stringify(writer.tree(variable, value, "json")));
}

/** A default's text as it may be shown, or `undefined` if all of it is secret. */
function shownText(plan: Plan, variable: Variable, text: string): string | undefined {
  const whole = certaintyOfWhole({ ...subjectOf(plan, variable), text });
  const isSecret =
    reaches(whole, "possible") || (variable.items && !variable.valueType?.isPlain && holds(variable, isHidden));
  return isSecret ? undefined : withoutCredentials(text);
}

function textsByMode(plan: Plan, variable: Variable): VariableDescription["defaultByMode"] {
  const { defaultByMode } = variable.place.options;
  if (!defaultByMode) return undefined;
  const entries = Object.entries(defaultByMode).map(([mode, given]) => {
    const value = variable.read(createDryRead(plan, { validate: false, mode }), []);
    const text = given === undefined ? undefined : defaultText(plan, variable, given, value);
    return [mode, text === undefined ? null : shownText(plan, variable, text)];
  });
  return entries.some(([, text]) => text === undefined) ? undefined : Object.fromEntries(entries);
}

/** An object without the keys that hold `undefined`. */
export function withoutUndefined<T extends object>(object: T): T {
  return Object.fromEntries(Object.entries(object).filter(([, each]) => each !== undefined)) as T;
}

/** What there is to tell of one variable. */
export function rowOf(plan: Plan, variable: Variable): VariableDescription {
  const { place, items } = variable;
  const { example, deprecated, deprecatedAliases, position, default: given } = place.options;
  const value = valueWhenUnset(plan, variable);
  const mayShow = !holds(variable, isDeclaredSecret);
  const text = mayShow ? defaultText(plan, variable, given, value) : undefined;
  const { long, short } = flagsOf(variable);
  const isNeeded = given === undefined && value === FAILED && !isSwitch(place);
  const modes = place.options.requiredIn ?? (isNeeded ? optionalGroupOf(place)?.options.requiredIn : undefined);
  const isInItem = isWithin(place, ({ isItem }) => isItem);
  return withoutUndefined({
    name: place.name,
    path: pathOf(place),
    type: typeInWords(variable),
    required: isNeeded,
    requiredIn: modes?.except ? undefined : modes,
    requiredExceptIn: modes?.except,
    condition: conditionOf(place),
    default: text && shownText(plan, variable, text),
    defaultByMode: mayShow ? textsByMode(plan, variable) : undefined,
    description: descriptionOf(variable),
    example,
    deprecated,
    sensitive: !!place.sensitive,
    aliases: variable.names.slice(1 + (place.spellings?.length ?? 0)),
    deprecatedAliases,
    item: items?.template.place.name,
    ...(!isInItem && { flag: long, short: isShortFlag(place.options.short ?? "") ? short : undefined, position }),
    hidden: isUnadvertised(variable) || undefined,
  });
}

function rowsOf(plan: Plan, variable: Variable): VariableDescription[] {
  const own = rowOf(plan, variable);
  const parts = variable.parts?.();
  if (parts?.length) return parts.map((name) => ({ ...own, name }));
  // A map whose keys are listed is set through its list and its items.
  if (variable.items?.listedBy) return variable.items.variables.flatMap((each) => rowsOf(plan, each));
  // The items of a plain list or map need no row of their own.
  const inner = (variable.items?.variables ?? []).filter(
    (each) => each.items || each.parts || each.place.name !== own.item,
  );
  return [own, ...inner.flatMap((each) => rowsOf(plan, each))];
}

/** One plain row for each variable of a schema, from which to render a format of your own. */
export function describe(schema: Readable, options: { readonly prefix?: string } = {}): VariableDescription[] {
  const plan = planOf(schema, options.prefix);
  return plan.variables.flatMap((variable) => rowsOf(plan, variable));
}
