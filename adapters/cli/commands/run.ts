import { spawn } from "node:child_process";
import { constants } from "node:os";
import process from "node:process";
import type { Infer, Warning } from "envcodec";
import { type Command, command, positionals } from "../command.ts";
import { FORMATS, formatName, inputFlags, layersOf } from "../inputs.ts";
import { env } from "../library.ts";
import { Failure, withWarnings } from "../output.ts";
import { readInput } from "../read-input.ts";
import { findSchema } from "../schema-file.ts";

const flags = { ...inputFlags, words: positionals() };

const SIGNALS: readonly NodeJS.Signals[] =
  process.platform === "win32"
    ? ["SIGINT", "SIGBREAK"]
    : ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT", "SIGUSR1", "SIGUSR2"];

/** The child's variables: the process's over the files', checked if there is a schema. */
async function environmentFor(
  given: Infer<typeof flags>,
  onWarning: (warning: Warning) => void,
): Promise<Map<string, string>> {
  const layers = await layersOf(given);
  const schema = await findSchema(given.schema);
  const value = schema && (await env.loadAsync(schema, { ...layers, onWarning }));

  const variables = new Map<string, string>();
  for (const label of schema ? [] : given.config) {
    const format = await FORMATS[formatName(label) ?? "toml"]();
    env.apply(variables, env.toRecord(format.parse(await readInput(label), { label, onWarning })));
  }
  // To a schema an empty variable is unset, so the file's value is the one that was checked.
  const inherited = Object.entries(env.toRecord(env.system()));
  const outer = new Map(inherited.filter(([, text]) => text !== ""));
  const files = new Map(
    Object.entries(env.readDotenv(layers.dotenv, { env: outer, onWarning: schema ? undefined : onWarning })),
  );
  for (const [name, text] of [...inherited, ...files, ...outer]) variables.set(name, text);
  if (schema && value && given.config.length) {
    env.clearDeclared(schema, variables);
    env.apply(variables, env.marshal(schema, value, { omitDefaults: true }));
  }
  return variables;
}

function execute(program: string, args: readonly string[], variables: ReadonlyMap<string, string>): Promise<number> {
  return new Promise((resolve, reject) => {
    const fail = ({ code }: NodeJS.ErrnoException): void =>
      reject(
        code === "ENOENT"
          ? new Failure(`${program}: command not found`, 127)
          : new Failure(`${program} could not be started (${code})`, 126),
      );
    let running = true;
    try {
      // Listening first leaves no moment at which a signal would end this process and strand the child.
      // On Deno, `child.kill` would report the signal as the child's end even if the child handles it.
      for (const signal of SIGNALS) process.on(signal, () => running && child.pid && process.kill(child.pid, signal));
      const child = spawn(program, args, { stdio: "inherit", env: Object.fromEntries(variables) });
      child.on("error", fail);
      child.on("exit", (code, signal) => {
        running = false;
        resolve(code ?? 128 + (signal ? constants.signals[signal] : 0));
      });
    } catch (error) {
      fail(error as NodeJS.ErrnoException);
    }
  });
}

/** `envcodec run`. */
export const run: Command = command(
  "[options] -- COMMAND...",
  "Run a command with the files loaded, validated if there is a schema",
  flags,
  async (given) => {
    const [program, ...args] = given.words;
    if (!program) throw new Failure("run needs a command: envcodec run -- node server.js");
    return execute(program, args, await withWarnings((onWarning) => environmentFor(given, onWarning)));
  },
);
