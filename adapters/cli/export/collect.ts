import type { ExplainedVariable, Warning } from "envcodec";
import { credentialIn, isCredentialName, REDACTED } from "../credential.ts";
import { isPrivateKeyName, isPublicKeyName } from "../encrypted/names.ts";
import { type Checked, checkConfiguration, explainAlone, holderOf, type Snapshot } from "../environment/checked.ts";
import { marshalChecked } from "../environment/marshal-checked.ts";
import { stack } from "../environment/resolve.ts";
import { textSchema, variableLayers } from "../environment/text-schema.ts";
import { revealed, valueAt } from "../environment/value-at.ts";
import type { Inputs } from "../inputs/inputs.ts";
import type { Options } from "../inputs/schema-file.ts";
import { env } from "../library.ts";
import { Failure } from "../terminal/output.ts";
import type { Setting } from "./setting.ts";

type Path = ExplainedVariable["path"];
type OnWarning = (warning: Warning) => void;

/** How to collect. */
export interface Collecting {
  /** The variables may pass through a shell, which drops a name such as `QUEUE_mail-1`. */
  readonly shellNames: boolean;
  readonly onWarning: OnWarning;
}

const isHidden = ({ value }: ExplainedVariable): boolean => value?.includes(REDACTED) ?? false;

const startsWith = (path: Path, start: Path): boolean => start.every((key, at) => key === path[at]);

/** The texts within a value, such as the items of a list of tokens. */
function textsWithin(given: unknown): string[] {
  const value = revealed(given);
  if (typeof value === "string") return [value];
  const hasMembers = typeof value === "object" && value !== null && !ArrayBuffer.isView(value);
  return hasMembers ? Object.values(value).flatMap(textsWithin) : [];
}

function settingOf(name: string, text: string, isKnownSecret: boolean, parts: readonly string[] = []): Setting {
  const credential = credentialIn(text);
  const isSecret = isKnownSecret || credential !== undefined || isCredentialName(name);
  return { name, text, secrets: isSecret ? [text, credential ?? text, ...parts] : [] };
}

function marshalFor(checked: Checked, shellNames: boolean): Record<string, string> {
  try {
    return marshalChecked(checked, { shellNames });
  } catch (error) {
    // A declared name may be no shell's. Whether that will do is for the target to say.
    if (shellNames && error instanceof env.ConfigError) return marshalChecked(checked);
    throw error;
  }
}

/** A value is secret for its field, and for where it came from: a ciphertext, a store, or another secret. */
async function fromSchema(snapshot: Snapshot, checked: Checked, shellNames: boolean): Promise<Setting[]> {
  const variables = marshalFor(checked, shellNames);
  const { variables: written } = await explainAlone(snapshot, checked, variables);
  const paths = new Map(written.map((row) => [holderOf(row), row.path]));
  const hidden = [...checked.rows, ...written].filter(isHidden).map(({ path }) => path);

  return Object.entries(variables).map(([name, text]) => {
    const path = paths.get(name);
    // An explanation leaves out only the members of what is secret.
    if (!path) return settingOf(name, text, true);
    const within = hidden.filter((each) => startsWith(each, path));
    const isKnownSecret = within.length > 0 || hidden.some((each) => startsWith(path, each));
    return settingOf(
      name,
      text,
      isKnownSecret,
      within.flatMap((each) => textsWithin(valueAt(checked.value, each))),
    );
  });
}

async function fromFiles(snapshot: Snapshot, options: Options, onWarning: OnWarning): Promise<Setting[]> {
  const { variables, assigned } = await stack(snapshot, options, onWarning);
  const names = assigned.filter((name) => !isPublicKeyName(name) && !isPrivateKeyName(name));
  if (!names.length) throw new Failure("there is no schema, and no file sets a variable: pass --schema or --dotenv");
  const { variables: rows } = await snapshot.explain(textSchema(names), variableLayers(options));
  const hidden = new Set(rows.filter(isHidden).map(({ name }) => name));
  return names.map((name) => settingOf(name, variables.lookup(name) ?? "", hidden.has(name)));
}

/** The whole checked configuration, defaults included. With no schema, the variables that the files assign. */
export async function collectSettings({ schema, options }: Inputs, how: Collecting): Promise<Setting[]> {
  const snapshot = env.snapshot();
  if (!schema) return fromFiles(snapshot, options, how.onWarning);
  return fromSchema(snapshot, await checkConfiguration(snapshot, schema, options, how.onWarning), how.shellNames);
}
