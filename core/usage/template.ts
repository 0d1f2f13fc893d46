import { quotingOf } from "../dotenv/quote.ts";
import { printable, REDACTED } from "../problems/redact.ts";
import { wrap } from "./columns.ts";
import type { VariableDescription } from "./describe.ts";
import { remarks, typeWords } from "./phrases.ts";

/** A commented `.env.example`. What must be set is left blank to fill in; the rest is commented out. */
export function renderTemplate(rows: readonly VariableDescription[]): string {
  const { quote, objection } = quotingOf();
  const active = new Set<string>();
  // A required collection of objects is filled in through the members of its first item.
  const openItems = new Set<string>();

  const entryOf = (row: VariableDescription, at: number): string => {
    const { item, required, condition } = row;
    const name = row.name.replaceAll("<n>", "0").replaceAll("<key>", "main");
    const around = /^.*<(n|key)>/.exec(row.name)?.[0];
    const hasMembers = item !== undefined && !!rows[at + 1]?.name.startsWith(item);
    const needed = required && !condition && (!around || openItems.has(around));
    if (needed && hasMembers) openItems.add(item);
    const blank = needed && !hasMembers && !active.has(name) && !objection(name, "");
    if (blank) active.add(name);

    const status = required
      ? `required${condition ? ` if ${condition}` : around && !needed ? " in each item" : ""}`
      : "optional";
    const facts = `${typeWords(row)}, ${status}${hasMembers ? `; JSON, or ${item} as below` : ""}`;
    const value = row.default === undefined || row.default.includes(REDACTED) ? "" : quote(row.default);
    const comments = [...wrap(remarks(row), 78), ...wrap(facts, 78), ...(blank ? [] : [printable(`${name}=${value}`)])];
    return `${comments.map((line) => `# ${line}\n`).join("")}${blank ? `${name}=\n` : ""}`;
  };
  return rows.map(entryOf).join("\n");
}
