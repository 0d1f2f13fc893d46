import { version } from "../../package.json";
import type { Command } from "./command.ts";
import { check } from "./commands/check.ts";
import { convert } from "./commands/convert.ts";
import { get, set, unset } from "./commands/edit.ts";
import { example } from "./commands/example.ts";
import { explain } from "./commands/explain.ts";
import { init } from "./commands/init.ts";
import { run } from "./commands/run.ts";
import { usage } from "./commands/usage.ts";
import { commandHelp, programHelp } from "./help.ts";
import { env } from "./library.ts";
import { Failure, note, print } from "./output.ts";

const COMMANDS: Readonly<Record<string, Command>> = {
  check,
  explain,
  usage,
  example,
  init,
  run,
  get,
  set,
  unset,
  convert,
};

function unknownCommand(name: string): Failure {
  if (name.startsWith("-"))
    return new Failure("Give the command first, then its options. Run envcodec --help for the commands.");
  // The flag parser knows how to suggest a name.
  const shape = Object.fromEntries(Object.keys(COMMANDS).map((each) => [each, env.boolean({ default: false })]));
  const meant = /--(\w+)\?/.exec(env.explain(shape, env.flags([`--${name}`])).issues[0]?.message ?? "")?.[1];
  return new Failure(
    `"${name}" is not a command. ${meant ? `Did you mean ${meant}?` : "Run envcodec --help for the commands."}`,
  );
}

/** Ends the options of `run` at the command's name, so that the command's own are not taken for them. */
function separated(words: readonly string[]): readonly string[] {
  const at = words.findIndex(
    (word, index) => word === "--" || (!word.startsWith("-") && !/^--[^=]+$/.test(words[index - 1] ?? "")),
  );
  return at < 0 || words[at] === "--" ? words : [...words.slice(0, at), "--", ...words.slice(at)];
}

async function dispatch([name, ...words]: readonly string[]): Promise<number> {
  const rest = name === "run" ? separated(words) : words;
  if (name === undefined) {
    note(programHelp(COMMANDS));
    return 2;
  }
  const own = rest.slice(0, rest.includes("--") ? rest.indexOf("--") : undefined);
  if (name === "--version" || name === "-v" || own.includes("--version")) print(version);
  else if (name === "help" && rest[0]) return dispatch([rest[0], "--help"]);
  else if (name === "help" || name === "--help" || name === "-h") print(programHelp(COMMANDS));
  else {
    const chosen = Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
    if (!chosen) throw unknownCommand(name);
    if (!own.includes("--help") && !own.includes("-h")) return chosen.run(rest);
    print(commandHelp(name, chosen));
  }
  return 0;
}

/** Runs a command line and returns its exit code. A user's mistake gives a message, never a stack trace. */
export async function runProgram(argv: readonly string[]): Promise<number> {
  try {
    return await dispatch(argv);
  } catch (error) {
    if (error instanceof env.ConfigError) {
      note(error.message, "red");
      return 1;
    }
    const known =
      error instanceof Failure || error instanceof env.SchemaError || (error as Error).name === "NotCapable";
    if (!known) throw error;
    note(`envcodec: ${(error as Error).message}`, "red");
    return error instanceof Failure ? error.exitCode : 2;
  }
}
