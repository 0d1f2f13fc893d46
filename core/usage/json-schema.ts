import type { Node, Plan, Variable } from "../schema/node.ts";
import type { JsonSchema } from "../schema/standard-schema.ts";
import { rowOf } from "./describe.ts";
import { SCALARS, scalarForms } from "./json-scalars.ts";

/** What any key may hold: `null` and the empty text count as unset, and ciphertext is judged once it is decrypted. */
const NO_PLAIN_VALUE: JsonSchema = { type: ["string", "null"], pattern: "^$|^encrypted:" };

/** A default's text as a file would hold it. */
function asValue(text: string | undefined, type: string): unknown {
  if (text === undefined) return undefined;
  if (type === "boolean" && /^(true|false)$/.test(text)) return text === "true";
  return /^(integer|number|port)$/.test(type) && String(Number(text)) === text ? Number(text) : text;
}

/** Of the defaults that have structure, only a list of plain values is shown, as it holds nothing that was hidden. */
function defaultOf({ place, items }: Variable, shown: string | undefined, type: string): unknown {
  const given = place.default;
  if (!items) return type === "JSON" || type === "object" ? undefined : asValue(shown, type);
  const isPlainList = Array.isArray(given) && given.every((item) => /string|number|boolean/.test(typeof item));
  return isPlainList && (given.join() || "[]") === shown ? given : undefined;
}

function formsOf(plan: Plan, variable: Variable): readonly JsonSchema[] {
  if (variable.forms) return variable.forms.flatMap((form) => formsOf(plan, form));
  if (!variable.items) return scalarForms(variable);
  const item = ruleFor(plan, variable.items.template);
  if (variable.items.form === "list") return [{ type: "array", items: item }, ...SCALARS];
  const { listedBy } = variable.items;
  const properties = listedBy && { [listedBy.place.key as string]: variableRule(plan, listedBy) };
  return [{ type: "object", properties, additionalProperties: item }, { type: "string" }];
}

function variableRule(plan: Plan, variable: Variable): JsonSchema {
  const { description, type, example, deprecated, default: shown } = rowOf(plan, variable);
  const references = variable.place.expand ? [{ type: "string", pattern: "\\$" }] : [];
  return {
    description,
    default: defaultOf(variable, shown, type),
    examples: example === undefined ? undefined : [asValue(example, type)],
    deprecated: deprecated ? true : undefined,
    anyOf: [...formsOf(plan, variable), ...references, NO_PLAIN_VALUE],
  };
}

/** The rules of a variant's branches. One holds where the file picks it; the default's is only offered, as a variable may pick another. */
function branchRules(plan: Plan, { members = [], branches = new Map() }: Node): JsonSchema[] {
  const [tag] = members;
  const key = String(tag?.place.key);
  return [...branches].flatMap(([value, branch]) => {
    const rule = objectRule(plan, branch);
    const isPicked = { type: "object", properties: { [key]: { const: value } }, required: [key] };
    // biome-ignore lint/suspicious/noThenProperty: it is JSON Schema's keyword, and never a function
    return [{ if: isPicked, then: rule }, ...(value === tag?.place.default ? [{ anyOf: [rule, {}] }] : [])];
  });
}

/** No key is required, since another layer may set it. No other key is refused, since other spellings are read too. */
function objectRule(plan: Plan, node: Node): JsonSchema {
  if (node.inner) return objectRule(plan, node.inner);
  const { members = [] } = node;
  const isInline = ({ place }: Node): unknown => place.options.inline;
  const keyed = members.filter((member) => !isInline(member));
  const further = [...members.filter(isInline).map((member) => objectRule(plan, member)), ...branchRules(plan, node)];
  return {
    type: "object",
    properties: Object.fromEntries(keyed.map((member) => [member.place.key, ruleFor(plan, member)])),
    allOf: further.length ? further : undefined,
  };
}

function ruleFor(plan: Plan, node: Node): JsonSchema {
  if (node.inner) return ruleFor(plan, node.inner);
  if (!node.members) return variableRule(plan, node as Variable);
  const { description } = node.place.options;
  const section = { ...objectRule(plan, node), type: ["object", "null"] };
  return node.place.parent ? { description, anyOf: [section, { const: "" }] } : { description, ...section };
}

/** Renders the JSON Schema, draft 2020-12, of a schema's config files. */
export function renderJsonSchema(plan: Plan): string {
  const schema = { $schema: "https://json-schema.org/draft/2020-12/schema", ...ruleFor(plan, plan.root) };
  return `${JSON.stringify(schema, undefined, 2)}\n`;
}
