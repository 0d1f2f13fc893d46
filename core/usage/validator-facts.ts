// What a validator says of itself through Standard JSON Schema.

import { isPlain } from "../data/objects.ts";
import { attempt } from "../problems/attempt.ts";
import type { Variable } from "../schema/node.ts";
import type { JsonSchema, StandardJsonSchema } from "../schema/standard-schema.ts";

/** The JSON Schema of what a variable's validator takes or gives. A validator may offer none, or throw for a transform. */
export function validatorSchema({ valueType }: Variable, side: "input" | "output"): JsonSchema | undefined {
  const offer = (valueType?.validator as Partial<StandardJsonSchema> | undefined)?.["~standard"]?.jsonSchema;
  const schema = attempt(() => offer?.[side]({ target: "draft-2020-12" }));
  return isPlain(schema) ? schema : undefined;
}

/** The values that a JSON Schema allows, if it lists them. */
export function choicesIn(schema: JsonSchema): unknown[] | undefined {
  if (Array.isArray(schema.enum)) return schema.enum;
  if ("const" in schema) return [schema.const];
  if (!Array.isArray(schema.anyOf)) return undefined;
  const each = schema.anyOf.map((branch) => choicesIn(Object(branch)));
  return each.includes(undefined) ? undefined : each.flat();
}

const FORMATS: Readonly<Record<string, string>> = {
  uri: "URL",
  email: "email address",
  hostname: "host name",
  ipv4: "IPv4 address",
  ipv6: "IPv6 address",
  uuid: "UUID",
  date: "date",
  "date-time": "date",
};

function wordsFor(schema: JsonSchema | undefined): string | undefined {
  const choices = schema && choicesIn(schema);
  if (choices) return choices.every((each) => typeof each === "boolean") ? "boolean" : `one of ${choices.join(", ")}`;
  const { type, format } = schema ?? {};
  if (type === "array") return "list";
  if (typeof format === "string" && Object.hasOwn(FORMATS, format)) return FORMATS[format];
  return typeof type === "string" ? type : undefined;
}

/** A variable's type in words, with that of a validator in place of "value". */
export function typeInWords(variable: Variable): string {
  const { type, items } = variable;
  const [item] = items?.variables ?? [];
  if (variable.forms) return type.includes("value") ? variable.forms.map(typeInWords).join(" or ") : type;
  if (!type.endsWith("value")) return type;
  if (items) return item ? `${items.form} of ${typeInWords(item)}` : type;
  return wordsFor(validatorSchema(variable, "output")) ?? wordsFor(validatorSchema(variable, "input")) ?? type;
}

/** A variable's description: its own, or else its validator's. */
export function descriptionOf(variable: Variable): string | undefined {
  const given =
    variable.place.options.description ??
    validatorSchema(variable, "output")?.description ??
    validatorSchema(variable, "input")?.description;
  return typeof given === "string" ? given : undefined;
}
