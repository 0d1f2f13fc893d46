import { existsSync } from "node:fs";
import type { Infer } from "envcodec";
import { type Command, command, positionals, repeated, text } from "../command.ts";
import { env } from "../library.ts";
import { Failure, withWarnings, write } from "../output.ts";

const flags = {
  dotenv: repeated("PATH", "The file (default: .env)"),
  mode: text("MODE", "Use .env.MODE"),
  words: positionals(),
};

function filesOf({ dotenv, mode }: Infer<typeof flags>): string[] {
  if (mode !== undefined && (dotenv.length || /^$|[/\\]/.test(mode)))
    throw new Failure("give --dotenv a path, or --mode a word such as production");
  return dotenv.length ? dotenv : [mode ? `.env.${mode}` : ".env"];
}

function fileToEdit(given: Infer<typeof flags>): string {
  const [path = ".env", other] = filesOf(given);
  if (other) throw new Failure("one file is edited at a time: give --dotenv once");
  return path;
}

/** Refuses a name or value that no `.env` file can hold, as a wrong call rather than bad configuration. */
function checkWritable(pairs: ReadonlyMap<string, string>): void {
  try {
    env.stringifyDotenv(pairs);
  } catch (error) {
    if (!(error instanceof env.ConfigError)) throw error;
    throw new Failure(error.issues.map(({ name, message }) => `${name} ${message}`).join("\n"));
  }
}

/** `envcodec get`. */
export const get: Command = command("NAME [options]", "Print a variable from .env", flags, async (given) => {
  const [name, other] = given.words;
  if (name === undefined || other !== undefined) throw new Failure("get takes one name: envcodec get PORT");
  const paths = filesOf(given);
  const own = (warning: { name: string }): boolean => warning.name === name;
  const variables = await withWarnings((onWarning) =>
    env.readDotenv(paths, { override: true, onWarning: (warning) => own(warning) && onWarning(warning) }),
  );
  if (!Object.hasOwn(variables, name)) throw new Failure(`${name} is not set in ${paths.join(" or ")}`, 1);
  write(1, `${variables[name]}\n`);
  return 0;
});

/** `envcodec set`. */
export const set: Command = command(
  "NAME=VALUE... [options]",
  "Set variables in .env, keeping comments and order",
  flags,
  (given) => {
    if (!given.words.length || given.words.some((word) => word.indexOf("=") < 1))
      throw new Failure("set takes NAME=VALUE pairs: envcodec set PORT=8080");
    const changes = new Map(Object.entries(env.fromEnviron(given.words)));
    checkWritable(changes);
    env.updateDotenv(fileToEdit(given), changes);
    return 0;
  },
);

/** `envcodec unset`. */
export const unset: Command = command("NAME... [options]", "Remove variables from .env", flags, (given) => {
  if (!given.words.length) throw new Failure("unset takes names: envcodec unset PORT");
  checkWritable(new Map(given.words.map((name) => [name, ""])));
  const path = fileToEdit(given);
  if (!existsSync(path)) throw new Failure(`${path} does not exist`, 1);
  env.updateDotenv(path, new Map(given.words.map((name) => [name, undefined])));
  return 0;
});
