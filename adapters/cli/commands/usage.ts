import { planOf } from "../../../core/codec/plan.ts";
import * as env from "../../../core/index.ts";
import { describe } from "../../../core/usage/describe.ts";
import { schemaFlag } from "../project/inputs.ts";
import { requireSchemaFile } from "../project/schema-file.ts";
import { type Command, command, toggle } from "../terminal/command.ts";
import { print, printJson } from "../terminal/output.ts";
import { allowEnv } from "../usage/allow-env.ts";
import { processEnvDeclaration } from "../usage/process-env.ts";
import { rowsOf } from "../usage/rows.ts";

const flags = {
  schema: schemaFlag,
  format: env.oneOf(["table", "list", "markdown", "dotenv", "help", "json-schema", "deno", "types"], {
    default: "table",
    example: "FORMAT",
    description: "table (default), list, markdown, dotenv, help, json-schema, deno or types",
  }),
  json: toggle("Print the variables as JSON"),
};

/** `envcodec usage`. */
export const usage: Command = command(
  "[options]",
  "List the schema's variables",
  flags,
  async ({ schema: path, format, json }) => {
    const { schema, options } = await requireSchemaFile(path);
    const prefix = options?.prefix;
    if (json) printJson(describe(schema, { prefix }));
    else if (format === "deno") print(allowEnv(rowsOf(schema, prefix), planOf(schema, prefix).variables));
    else if (format === "types") print(processEnvDeclaration(rowsOf(schema, prefix)));
    else print(env.usage(schema, { format, prefix }));
    return 0;
  },
);
