// A child has one layer of variables, where the check had many. Here the one is made to read as the many did.
import type { ExplainedVariable, Issue, VariableDescription } from "envcodec";
import { REDACTED } from "../credential.ts";
import { pathsOf } from "../inputs/inputs.ts";
import { env } from "../library.ts";
import { type Checked, explainAlone, holderOf, isSet, type Snapshot } from "./checked.ts";
import { marshalChecked } from "./marshal-checked.ts";
import type { Variables } from "./variables.ts";

function belongsTo(field: VariableDescription, { path }: ExplainedVariable | Issue): boolean {
  return field.path.every((key, at) => key === path[at]);
}

/** What two reads of a field agree on if they took the same texts. */
function summaryOf(field: VariableDescription, rows: readonly ExplainedVariable[]): string {
  const taken = rows.filter((row) => belongsTo(field, row) && isSet(row));
  return JSON.stringify(taken.map((row) => [row.name, holderOf(row), row.value]).sort());
}

/** The names that a field could read among some: its own, its aliases, their `_FILE` twins and its items. */
function namesOf(
  field: VariableDescription,
  among: readonly string[],
  fields: readonly VariableDescription[],
): string[] {
  const own = [field.name, ...field.aliases].flatMap((name) => (field.sensitive ? [name, `${name}_FILE`] : name));
  const othersOwn = new Set(fields.filter(({ name }) => name !== field.name).map(({ name }) => name));
  const [stem, standIn] = field.item?.split("<") ?? [];
  function isItem(name: string): boolean {
    if (stem === undefined || !name.startsWith(stem)) return false;
    return standIn !== "n>" || /^\d/.test(name.slice(stem.length));
  }
  return among.filter((name) => !othersOwn.has(name) && (own.includes(name) || isItem(name)));
}

/** Whether a row's value came from something other than a variable, so that there is no text to pass on. */
function lacksText(row: ExplainedVariable, { options }: Checked): boolean {
  return ["base", ...pathsOf(options.files)].includes(row.origin?.label ?? "");
}

/** Whether a field took a default that may belong to a mode which the child is not told of. */
function tookModeDefault(field: VariableDescription, { options, rows }: Checked, variables: Variables): boolean {
  if (options.mode === undefined || options.mode === variables.lookup("NODE_ENV")) return false;
  const row = rows.find((each) => belongsTo(field, each) && each.origin?.label === "default");
  // The defaults of a secret are not described.
  return row !== undefined && (field.defaultByMode !== undefined || row.value === REDACTED);
}

/** Changes some variables so that a child that reads them with the same schema gets the value that was checked. */
export async function handOver(snapshot: Snapshot, checked: Checked, variables: Variables): Promise<void> {
  const { schema, options, rows, texts } = checked;
  for (const name of rows.filter(isSet).map(holderOf)) {
    // With no text of its own, the value was empty or part of a larger one. Any text under its name lay below it.
    const text = texts.get(name);
    if (text !== undefined || variables.lookup(name) !== undefined) variables.set(name, text ?? "");
  }

  const inChild = await explainAlone(snapshot, checked, variables);
  const fields = env.describe(schema, { prefix: options.prefix }).filter(({ name }) => !name.includes("<"));
  let marshalled: Record<string, string> | undefined;

  for (const field of fields) {
    const taken = rows.filter((row) => belongsTo(field, row) && isSet(row));
    const needsWriting = taken.some((row) => lacksText(row, checked)) || tookModeDefault(field, checked, variables);
    const readsAlike =
      summaryOf(field, rows) === summaryOf(field, inChild.variables) &&
      !inChild.issues.some((issue) => belongsTo(field, issue));
    if (readsAlike && !needsWriting) continue;

    // A name that lost to another in a higher layer would win, or clash, now that there is only one layer.
    const holders = taken.map(holderOf);
    const losers = namesOf(field, variables.names(), fields).filter((name) => !holders.includes(name));
    for (const name of losers) variables.unset(name);
    if (!needsWriting && holders.every((name) => texts.has(name))) continue;

    marshalled ??= marshalChecked(checked);
    for (const name of namesOf(field, variables.names(), fields)) variables.unset(name);
    for (const name of namesOf(field, Object.keys(marshalled), fields)) variables.set(name, marshalled[name] as string);
  }
}
