import type { Warning } from "envcodec";
import { FORMATS, formatName } from "../inputs/formats.ts";
import { type Inputs, pathsOf } from "../inputs/inputs.ts";
import { readInput } from "../inputs/read-input.ts";
import type { Options } from "../inputs/schema-file.ts";
import { env } from "../library.ts";
import { type Checked, checkConfiguration, type Snapshot } from "./checked.ts";
import { handOver } from "./hand-over.ts";
import { Variables } from "./variables.ts";

type OnWarning = (warning: Warning) => void;

/** The process with the files loaded into it. */
export interface Stacked {
  readonly variables: Variables;
  /** The names that the files assign. */
  readonly assigned: readonly string[];
}

/** With no schema to name them, the settings of documents become variables as they do in `convert`. */
async function flatten(files: Options["files"], onWarning: OnWarning): Promise<[string, string][]> {
  const entries: [string, string][] = [];
  for (const label of pathsOf(files)) {
    const format = await FORMATS[formatName(label) ?? "toml"]();
    const document = format.parse(await readInput(label), { label, onWarning });
    for (const entry of Object.entries(env.toRecord(document))) entries.push(entry);
  }
  return entries;
}

/** The variables of the `.env` files. A value that the process replaces need not be decrypted, so it needs no key. */
function readFiles(snapshot: Snapshot, options: Options, outer: Variables, onWarning: OnWarning): [string, string][] {
  const { dotenv, override, encryption, limits } = options;
  const reading = { env: outer, override, limits };
  try {
    return Object.entries(snapshot.readDotenv(dotenv, { ...reading, encryption, onWarning }));
  } catch (error) {
    if (override || !(error instanceof env.ConfigError)) throw error;
    const undecrypted = Object.entries(snapshot.readDotenv(dotenv, reading));
    const needsKey = ([name, text]: [string, string]): boolean =>
      text.includes("encrypted:") && outer.lookup(name) === undefined;
    if (undecrypted.some(needsKey)) throw error;
    return undecrypted;
  }
}

/** The process's variables, but for Bun's own reading of `.env` files, which a load that has `dotenv` does not see. */
function inheritedVariables(): [string, string][] {
  const all = Object.entries(env.toRecord(env.system()));
  if (!process.versions.bun) return all;
  const real = new Set(env.explainLoad({}, { dotenv: [] }).unused);
  return all.filter(([name]) => real.has(name));
}

/** Stacks the process and the files by name alone. An empty variable of the process counts as unset. */
export async function stack(snapshot: Snapshot, options: Options, onWarning: OnWarning): Promise<Stacked> {
  const documents = await flatten(options.files, onWarning);
  const inherited = inheritedVariables();
  const outer = new Variables(inherited.filter(([, text]) => text !== ""));
  const files = readFiles(snapshot, options, outer, onWarning);

  const topmost = options.override ? [...outer.entries(), ...files] : [...files, ...outer.entries()];
  return {
    variables: new Variables([...inherited, ...documents, ...topmost]),
    assigned: [...new Set([...documents, ...files].map(([name]) => name))],
  };
}

/** What a child starts with. */
export interface ChildEnvironment {
  readonly variables: Variables;
  /** `undefined` if there is no schema. */
  readonly checked?: Checked;
}

/** A child's variables, from one reading of each input, and checked if there is a schema. */
export async function childEnvironment({ schema, options }: Inputs, onWarning: OnWarning): Promise<ChildEnvironment> {
  const snapshot = env.snapshot();
  if (!schema) return stack(snapshot, options, onWarning);

  const checked = await checkConfiguration(snapshot, schema, options, onWarning);
  // The check has given the warnings, and the schema knows which variables a document's settings are.
  const { variables } = await stack(snapshot, { ...options, files: [] }, () => {});
  await handOver(snapshot, checked, variables);
  return { variables, checked };
}
