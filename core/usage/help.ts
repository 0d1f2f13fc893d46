import { attempt } from "../problems/attempt.ts";
import { parseBoolean } from "../values/boolean.ts";
import { wrap } from "./columns.ts";
import type { VariableDescription } from "./describe.ts";
import { circumstances, remarks, shownDefault } from "./phrases.ts";

/** What heads a help text. */
export interface HelpOptions {
  /** The program's name. */
  readonly program?: string | undefined;
  /** A paragraph on what the program does. */
  readonly intro?: string | undefined;
}

const WIDTH = 80;
const MARGIN = 32;

type Item = readonly [term: string, text: string];

/** What is said beside a term. `first` is what the term leaves out: the variable's name, or its type. */
function details(row: VariableDescription, first: string): string {
  const facts = [
    first,
    row.default !== undefined && `default: ${shownDefault(row)}`,
    circumstances(row) ? `required ${circumstances(row)}` : row.required && "required",
  ];
  return `${remarks(row)} [${facts.filter(Boolean).join(", ")}]`;
}

function flagTerm({ flag, short, type, default: fallback }: VariableDescription): string {
  const isOnByDefault = type === "boolean" && attempt(() => parseBoolean(fallback ?? ""));
  const long = isOnByDefault ? flag?.replace("--", "--[no-]") : flag;
  const value = type === "boolean" ? "" : ` <${type.replace(/^one of /, "").replaceAll(", ", "|")}>`;
  if (!short) return `    ${long}${value}`;
  return long ? `${short}, ${long}${value}` : short + value;
}

function argumentTerm({ path, position, required }: VariableDescription): string {
  const name = `${path.at(-1)}${position === "all" ? "..." : ""}`;
  return required ? `<${name}>` : `[${name}]`;
}

function section(title: string, items: readonly Item[], margin: number): string[] {
  const lines = items.flatMap(([term, text]) => {
    const indent = /^ */.exec(term)?.[0] ?? "";
    const terms = wrap(term, WIDTH - 2 - indent.length).map((line) => `  ${indent}${line}`);
    const body = wrap(text, WIDTH - margin).map((line) => " ".repeat(margin) + line);
    const last = terms.at(-1) ?? "";
    if (last.length + 2 > margin || !body[0]) return [...terms, ...body];
    return [...terms.slice(0, -1), last + body[0].slice(last.length), ...body.slice(1)];
  });
  return lines.length ? [`${title}:\n${lines.join("\n")}`] : [];
}

/** The text for `--help`, wrapped at 80 columns. */
export function renderHelp(all: readonly VariableDescription[], { program, intro }: HelpOptions): string {
  const rows = all.filter(({ hidden }) => !hidden);
  const order = ({ position }: VariableDescription): number =>
    position === "all" ? Number.MAX_VALUE : (position ?? 0);
  // A hidden argument still takes its place before the others.
  const last = rows.reduce((most, row) => Math.max(most, order(row)), 0);
  const positionals = all.filter((row) => row.position && order(row) <= last).sort((a, b) => order(a) - order(b));
  const flagged = rows.filter(({ flag, short }) => flag || short);
  const options = flagged.map((row): Item => [flagTerm(row), details(row, row.name)]);
  if (!all.some(({ flag }) => flag === "--help")) {
    options.push([all.some(({ short }) => short === "-h") ? "    --help" : "-h, --help", "Show this help"]);
  }
  const args = positionals
    .filter(({ hidden }) => !hidden)
    .map((row): Item => [argumentTerm(row), details(row, row.name)]);
  const variables = rows
    .filter(({ flag, short, position }) => !flag && !short && !position)
    .map((row): Item => [row.name, details(row, row.type)]);
  const margin = [...args, ...options, ...variables].reduce(
    (widest, [term]) => Math.max(widest, Math.min(term.length + 4, MARGIN)),
    14,
  );

  const synopsis = wrap(`Usage: ${program ?? ""} [options] ${positionals.map(argumentTerm).join(" ")}`, WIDTH).join(
    "\n",
  );
  const paragraphs = (intro?.split(/\n\s*\n/) ?? []).map((paragraph) => wrap(paragraph, WIDTH).join("\n"));
  const sections = [
    ...section("Arguments", args, margin),
    ...section("Options", options, margin),
    ...section("Environment only", variables, margin),
  ];
  return `${[synopsis, ...paragraphs, ...sections].join("\n\n")}\n`;
}
