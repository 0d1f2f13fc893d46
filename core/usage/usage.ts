import { planOf } from "../codec/plan.ts";
import type { Readable } from "../schema/field.ts";
import { describe } from "./describe.ts";
import { type HelpOptions, renderHelp } from "./help.ts";
import { renderJsonSchema } from "./json-schema.ts";
import { renderList, renderMarkdown, renderTable } from "./tables.ts";
import { renderTemplate } from "./template.ts";

/** Options of {@link usage}. */
export interface UsageOptions extends HelpOptions {
  /** Default: `"table"`. `"dotenv"` is a commented `.env.example`, and `"json-schema"` describes the config files. */
  readonly format?: "table" | "list" | "markdown" | "dotenv" | "help" | "json-schema" | undefined;
  /** Replaces the schema's prefix. */
  readonly prefix?: string | undefined;
}

const RENDERERS = {
  table: renderTable,
  list: renderList,
  markdown: renderMarkdown,
  dotenv: renderTemplate,
  help: renderHelp,
};

/**
 * A schema's variables as text for people. It shows no secret default.
 *
 * @example
 * ```ts
 * import { port, usage } from "envcodec";
 *
 * usage({ port: port() }, { format: "dotenv" }); // "# port, required\nPORT=\n"
 * ```
 */
export function usage(schema: Readable, options: UsageOptions = {}): string {
  const { format = "table" } = options;
  if (format === "json-schema") return renderJsonSchema(planOf(schema, options.prefix));
  if (!Object.hasOwn(RENDERERS, format))
    throw new TypeError(`format must be one of ${Object.keys(RENDERERS).join(", ")}, json-schema`);
  return RENDERERS[format](describe(schema, options), options);
}
