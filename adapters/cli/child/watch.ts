import { statSync } from "node:fs";
import { inspect } from "node:util";
import type { Warning } from "envcodec";
import type { Checked } from "../environment/checked.ts";
import { type ChildEnvironment, childEnvironment } from "../environment/resolve.ts";
import { variableLayers } from "../environment/text-schema.ts";
import { valueAt } from "../environment/value-at.ts";
import type { Variables } from "../environment/variables.ts";
import { dotenvSettings, type Inputs, pathsOf } from "../inputs/inputs.ts";
import { env } from "../library.ts";
import { Failure, note, noteFailure, noteWarnings } from "../terminal/output.ts";
import { type CommandLine, loadStarter } from "./start.ts";
import { Supervisor } from "./supervisor.ts";

/** One attempt at a child's variables. Two with the same fingerprint would start it alike, or fail alike. */
interface Reading {
  readonly fingerprint: string;
  readonly warnings: readonly Warning[];
  /** `undefined` if it failed. */
  readonly variables?: Variables;
  readonly error?: unknown;
}

/** The name under which the watcher asks for a reading. */
const READING = "ENVCODEC_WATCH_READING";

const WHOLE = { depth: null, maxArrayLength: null, maxStringLength: null };

/** What `file()` and `NAME_FILE` read. A child is given only the paths, so its variables do not show a change. */
function fileContents({ rows, value }: Checked): unknown[] {
  return rows.flatMap(({ path, via }) => {
    const member = valueAt(value, path);
    const isFile = typeof member === "object" && member !== null && "path" in member && "value" in member;
    if (isFile) return [valueAt(member, ["value"])];
    return via?.endsWith("_FILE") ? [member] : [];
  });
}

function fingerprintOf({ variables, checked }: ChildEnvironment): string {
  return inspect([variables.entries().sort(), checked && fileContents(checked)], WHOLE);
}

async function read(inputs: Inputs): Promise<Reading> {
  const warnings: Warning[] = [];
  try {
    const environment = await childEnvironment(inputs, (warning) => warnings.push(warning));
    return { fingerprint: fingerprintOf(environment), variables: environment.variables, warnings };
  } catch (error) {
    return { fingerprint: String(error), error, warnings };
  }
}

function refusePipes({ options }: Inputs): void {
  const named = [...pathsOf(dotenvSettings(options.dotenv).path), ...pathsOf(options.files)];
  const pipe = named.find((path) => statSync(path, { throwIfNoEntry: false })?.isFIFO());
  if (pipe) throw new Failure(`${pipe} is a pipe, which can be read only once: leave out --watch`);
}

/** Calls back with a reading whenever the files have changed and stand still. Returns a way to get the last one. */
async function watchReadings(inputs: Inputs, onReading: (reading: Reading) => void): Promise<() => Reading> {
  const { schema, options } = inputs;
  let latest: Reading | undefined;
  let accepted: Reading;
  let count = 0;
  // A child gets undeclared variables too, so what is watched is the number of a whole reading. As a source, that is
  // made within the watcher's load, which counts only if no file was being written meanwhile.
  async function lookup(name: string): Promise<string | undefined> {
    if (name !== READING) return undefined;
    latest = await read(inputs);
    return String(++count);
  }
  const watcher = await env.watch(
    { reading: env.string({ name: READING }) },
    {
      ...variableLayers(options),
      sources: [lookup, options.sources ?? []],
      files: options.files,
      formats: options.formats,
      onWarning() {},
      onChange() {
        accepted = latest as Reading;
        onReading(accepted);
      },
      onError: (error) => onReading({ fingerprint: String(error), error, warnings: [] }),
    },
  );
  accepted = latest as Reading;
  if (!schema || !accepted.variables) return () => accepted;

  // Only a load of the schema meets the files that its fields read. What goes wrong there shows in the reading too.
  const reload = (): Promise<unknown> => watcher.reload();
  await env.watch(schema, { ...options, onWarning() {}, onChange: reload, onError: reload });
  return () => accepted;
}

/** `envcodec run --watch`. It ends only on a signal, or if the command cannot start. */
export async function runWatching(commandLine: CommandLine, inputs: Inputs): Promise<number> {
  refusePipes(inputs);
  const starter = await loadStarter();
  let supervisor: Supervisor | undefined;
  let running: string | undefined;
  let reported: string | undefined;

  function onReading({ fingerprint, variables, warnings, error }: Reading): void {
    if (!supervisor || fingerprint === reported) return;
    reported = fingerprint;
    noteWarnings(warnings);
    if (!variables) {
      noteFailure(error);
      note("The command keeps the last valid configuration.");
    } else if (fingerprint === running) note("The configuration is valid again.");
    else {
      note("The configuration has changed. Restarting.");
      running = fingerprint;
      supervisor.restart(variables);
    }
  }

  const current = await watchReadings(inputs, onReading);
  const first = current();
  noteWarnings(first.warnings);
  if (!first.variables) throw first.error;
  running = first.fingerprint;
  reported = running;
  supervisor = new Supervisor(starter, commandLine);
  supervisor.restart(first.variables);
  // The watchers do not keep the process alive once the command has ended by itself.
  setInterval(() => {}, 60_000);
  return supervisor.finished;
}
