import { randomUUID } from "node:crypto";
import { editDotenv } from "../../../core/dotenv/edit.ts";
import type { DotenvEntry } from "../../../core/dotenv/scan.ts";
import { scanDotenv } from "../../../core/dotenv/scan.ts";

/** One assignment in a `.env` text. */
export interface Assignment extends DotenvEntry {
  /** Its lines, with the comments and blank lines up to the next assignment. That is a `.env` text by itself. */
  readonly source: string;
}

/** A `.env` text in pieces that can each be edited alone, so that a name's earlier assignments can be too. */
export interface SplitText {
  /** What comes before the first assignment. */
  readonly head: string;
  readonly assignments: readonly Assignment[];
}

/** Cuts a text before each assignment. Throws if it has a syntax error. */
export function splitText(text: string, label: string): SplitText {
  const entries = scanDotenv(text, { label, onWarning: () => {} });
  const lines = text.split(/(?<=\n|\r(?!\n))/);
  const between = (from: number, to: number = lines.length + 1): string => lines.slice(from - 1, to - 1).join("");
  return {
    head: between(1, entries[0]?.line),
    assignments: entries.map((entry, at) => ({ ...entry, source: between(entry.line, entries[at + 1]?.line) })),
  };
}

/** An assignment's source with another value, which is quoted as it needs to be. */
export function withValue({ name, source }: Assignment, value: string): string {
  return editDotenv(source, new Map([[name, value]]));
}

/** An assignment's source with a value that is already quoted. */
export function withQuoted(assignment: Assignment, quoted: string): string {
  const placeholder = randomUUID();
  return withValue(assignment, placeholder).replace(placeholder, () => quoted);
}

/** The quote that an assignment's value starts with, or nothing. */
export function quoteOf({ name, source }: Assignment): string {
  const afterName = source.slice(source.indexOf(name) + name.length);
  return /^[^=:]*[=:][ \t]*(["'`])/.exec(afterName)?.[1] ?? "";
}
