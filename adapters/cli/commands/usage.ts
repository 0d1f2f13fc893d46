import type { VariableDescription } from "envcodec";
import { type Command, command, toggle } from "../command.ts";
import { schemaFlag } from "../inputs.ts";
import { env } from "../library.ts";
import { note, print, printJson } from "../output.ts";
import { requireSchema } from "../schema-file.ts";

const flags = {
  schema: schemaFlag,
  format: env.oneOf(["table", "list", "markdown", "dotenv", "help", "deno"], {
    default: "table",
    example: "FORMAT",
    description: "table (default), list, markdown, dotenv, help or deno",
  }),
  json: toggle("Print the variables as JSON"),
};

/** The Deno flag under which a schema can be read. */
function allowEnv(rows: readonly VariableDescription[]): string {
  const map = rows.find(({ item }) => item?.endsWith("<key>"));
  if (map) {
    note(`${map.name} is a map, and Deno lists variables only under --allow-env with no list of names.`);
    return "--allow-env";
  }
  const names = rows.flatMap(({ name, aliases, sensitive, item }) => {
    const own = [name, ...aliases].flatMap((each) => (sensitive ? [each, `${each}_FILE`] : each));
    return [...own, ...(item ? [item] : [])].map((each) => each.replace(/<n>.*/, "*"));
  });
  return `--allow-env=${[...new Set(names)].join(",")}`;
}

/** `envcodec usage`. */
export const usage: Command = command(
  "[options]",
  "List the schema's variables",
  flags,
  async ({ schema: path, format, json }) => {
    const schema = await requireSchema(path);
    if (json) printJson(env.describe(schema));
    else print(format === "deno" ? allowEnv(env.describe(schema)) : env.usage(schema, { format }));
    return 0;
  },
);
