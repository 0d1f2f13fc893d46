import { quotingOf } from "../dotenv/quote.ts";
import { printable, REDACTED } from "../problems/printable.ts";
import { wrap } from "./columns.ts";
import type { VariableDescription } from "./describe.ts";
import { circumstances, remarks, typeWords } from "./phrases.ts";

/** Whether a variable must be set, in words. `isNeeded` says that it must be whatever else is. */
function statusOf(row: VariableDescription, isNeeded: boolean): string {
  const when = circumstances(row);
  if (when) return `required ${when}`;
  if (!row.required) return "optional";
  return isNeeded ? "required" : "required in each item";
}

/** A name with samples for its stand-ins. A key that is in no row's `items` is a listed one, which takes the name's case. */
function withSampleKeys(name: string, items: ReadonlySet<string | undefined>): string {
  const isUpper = !/[a-z]/.test(name.replace(/<(n|key)>/g, ""));
  const keyAt = (standIn: string, at: number): string =>
    isUpper && !items.has(name.slice(0, at) + standIn) ? "MAIN" : "main";
  return name.replace(/<key>/g, keyAt).replaceAll("<n>", "0");
}

/** A commented `.env.example`. What must be set is left blank to fill in; the rest is commented out. */
export function renderTemplate(rows: readonly VariableDescription[]): string {
  const { quote, objection } = quotingOf();
  const items = new Set(rows.map(({ item }) => item));
  const namesLeftBlank = new Set<string>();
  // A required collection of objects is filled in through the members of its first item.
  const neededItems = new Set<string>();

  const entryOf = (row: VariableDescription, at: number): string => {
    const { item, required, condition } = row;
    const name = withSampleKeys(row.name, items);
    const outerItem = /^.*<(n|key)>/.exec(row.name)?.[0];
    const hasMembers = item !== undefined && !!rows[at + 1]?.name.startsWith(item);
    const isNeeded = required && !condition && (!outerItem || neededItems.has(outerItem));
    if (isNeeded && hasMembers) neededItems.add(item);
    const isLeftBlank = isNeeded && !hasMembers && !namesLeftBlank.has(name) && !objection(name, "");
    if (isLeftBlank) namesLeftBlank.add(name);

    const facts = `${typeWords(row)}, ${statusOf(row, isNeeded)}${hasMembers ? `; JSON, or ${item} as below` : ""}`;
    const comments = [...wrap(remarks(row), 78), ...wrap(facts, 78)].map((line) => `# ${line}\n`).join("");
    if (isLeftBlank) return `${comments}${name}=\n`;
    const value = row.default === undefined || row.default.includes(REDACTED) ? "" : quote(name, row.default);
    return `${comments}# ${printable(`${name}=${value}`)}\n`;
  };
  return rows.map(entryOf).join("\n");
}
