import { spawn } from "node:child_process";
import { constants } from "node:os";
import process from "node:process";
import { isatty } from "node:tty";
import type { Infer, Shape, Warning } from "envcodec";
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

type Layers = Awaited<ReturnType<typeof layersOf>>;

/** Sets what a schema read from its config files, and what it found below an empty value. The rest stays as it was. */
function addSchemaValues(variables: Map<string, string>, schema: Shape, value: Infer<Shape>, layers: Layers): void {
  const rows = env.explainLoad(schema, layers).variables;
  for (const { name, via = name, value: shown, origin } of rows) {
    if (variables.get(via) !== "" || !shown || !origin?.line) continue;
    const { text } = env.load({ text: env.string({ name: via, default: "" }) }, { dotenv: layers.dotenv });
    variables.set(via, text);
  }

  const fromFiles = rows.filter(({ origin }) => layers.files.includes(origin?.label ?? "")).map(({ name }) => name);
  if (!fromFiles.length) return;
  const written = Object.entries(env.marshal(schema, value));
  const fields = env.describe(schema).filter(({ name }) => !name.includes("<"));
  const declared = new Set(fields.map(({ name }) => name));
  for (const { name: own, item } of fields) {
    const isPart = (name: string): boolean =>
      name === own || (!!item && name.startsWith(item.replace(/<.*/, "")) && !declared.has(name));
    if (!fromFiles.some(isPart)) continue;
    for (const name of [...variables.keys()].filter(isPart)) variables.delete(name);
    for (const [name, text] of written) if (isPart(name)) variables.set(name, text);
  }
}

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
  const files = Object.entries(
    env.readDotenv(layers.dotenv, { env: outer, onWarning: schema ? undefined : onWarning }),
  );
  for (const [name, text] of [...inherited, ...files, ...outer]) variables.set(name, text);
  if (schema && value) addSchemaValues(variables, schema, value, layers);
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
      for (const signal of SIGNALS) {
        // A terminal sends these to the child too, and many programs take a second one as an order to quit at once.
        const typed = (signal === "SIGINT" || signal === "SIGQUIT") && (isatty(0) || isatty(2));
        process.on(signal, () => running && !typed && child.pid && process.kill(child.pid, signal));
      }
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
const plain: Command = command(
  "[options] -- COMMAND...",
  "Run a command with the files loaded, validated if there is a schema",
  flags,
  async (given) => {
    const [program, ...args] = given.words;
    if (!program) throw new Failure("run needs a command: envcodec run -- node server.js");
    return execute(program, args, await withWarnings((onWarning) => environmentFor(given, onWarning)));
  },
);

export const run: Command = { ...plain, wraps: true };
