import type { Schema } from "../codec/schema.ts";
import type { Shape } from "../schema/field.ts";
import type { JsonSchema, StandardJsonSchema } from "../schema/standard-schema.ts";
import { describe, type VariableDescription, withoutUndefined } from "./describe.ts";

const DRAFTS: Readonly<Record<string, string>> = {
  "draft-2020-12": "https://json-schema.org/draft/2020-12/schema",
  "draft-07": "http://json-schema.org/draft-07/schema#",
};

/** Whether nothing but this very name can give a value. */
function isNeeded(row: VariableDescription, rows: readonly VariableDescription[]): boolean {
  const hasOtherNames = row.aliases.length > 0 || row.sensitive || row.item !== undefined;
  const isPart = rows.some((other) => other !== row && other.path.join() === row.path.join());
  return row.required && !row.condition && !row.defaultByMode && !hasOtherNames && !isPart;
}

function variablesSchema(schema: Schema<unknown>, target: string): JsonSchema {
  if (!Object.hasOwn(DRAFTS, target)) throw new TypeError(`target must be ${Object.keys(DRAFTS).join(" or ")}`);
  const rows = describe(schema).filter(({ name }) => !name.includes("<"));
  const propertyOf = (row: VariableDescription): JsonSchema =>
    withoutUndefined({ type: "string", title: row.type, description: row.description, default: row.default });
  return {
    $schema: DRAFTS[target],
    type: "object",
    properties: Object.fromEntries(rows.map((row) => [row.name, propertyOf(row)])),
    required: rows.filter((row) => isNeeded(row, rows)).map(({ name }) => name),
  };
}

/**
 * A schema that also offers Standard JSON Schema for its variables. `schema()` alone does not, as every bundle would pay.
 *
 * @example
 * ```ts
 * import { port, schema, withJsonSchema } from "envcodec";
 *
 * const app = withJsonSchema(schema({ port: port() }));
 * app["~standard"].jsonSchema.input({ target: "draft-07" }).required; // ["PORT"]
 * ```
 */
export function withJsonSchema<T, S extends Shape = Shape>(schema: Schema<T, S>): Schema<T, S> & StandardJsonSchema {
  const jsonSchema: StandardJsonSchema["~standard"]["jsonSchema"] = {
    input: ({ target }) => variablesSchema(schema, target),
    output() {
      throw new TypeError("a typed value, with its secrets, URLs and dates, has no JSON Schema");
    },
  };
  return { ...schema, "~standard": { ...schema["~standard"], jsonSchema } };
}
