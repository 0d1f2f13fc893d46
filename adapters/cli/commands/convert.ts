import { type Command, command } from "../command.ts";
import { FORMATS, formatName } from "../formats.ts";
import { env } from "../library.ts";
import { Failure, print, printJson, withWarnings } from "../output.ts";
import { readInput } from "../read-input.ts";

const DIALECTS = ["dotenv", "shell", "docker"] as const;

const flags = {
  file: env.string({ optional: true, position: 1, flag: false }),
  to: env.oneOf([...DIALECTS, "json"], { example: "FORMAT", description: "dotenv, shell, docker or json" }),
  from: env.oneOf([...DIALECTS, "json", "jsonc", "yaml", "toml", "xml"], {
    optional: true,
    example: "FORMAT",
    description: "Those, or jsonc, yaml, toml or xml (default: by extension)",
  }),
  expand: env.boolean({ default: true, description: "Keep references as plain text" }),
};

/** `envcodec convert`. */
export const convert: Command = command(
  "FILE --to FORMAT [options]",
  "Convert a .env file or a document; - is standard input",
  flags,
  async (given) => {
    const { file, to, expand } = given;
    if (file === undefined) throw new Failure("convert needs a file, or - for standard input");
    const from = given.from ?? formatName(file) ?? "dotenv";
    const label = file === "-" ? "standard input" : file;
    const input = await readInput(file);
    const variables = await withWarnings(async (onWarning) =>
      from === "dotenv" || from === "shell" || from === "docker"
        ? env.parseDotenv(input, { label, onWarning, expand, dialect: from, env: env.system(), override: true })
        : env.toRecord((await FORMATS[from]()).parse(input, { label, onWarning })),
    );
    if (to === "json") printJson(variables);
    else print(env.stringifyDotenv(variables, { dialect: to, export: to === "shell" }));
    return 0;
  },
);
