// What goes inside a ciphertext. In single quotes it stands for itself. Otherwise it is a template, as an unquoted value is.
import { parseDotenv } from "../../../core/dotenv/parse.ts";
import { scanDotenv } from "../../../core/dotenv/scan.ts";
import * as env from "../../../core/index.ts";
import { type Assignment, quoteOf, withQuoted, withValue } from "./assignments.ts";

/** The text within a ciphertext, and whether its references are expanded. */
export interface Plaintext {
  readonly text: string;
  readonly isTemplate: boolean;
}

const ESCAPES: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r" };

/** Two spellings mean the same if they give the same text here, where every name is set to a text of its own. */
const probe = (name: string): string => `<${name}>`;

function probed(name: string, source: string): string | undefined {
  return parseDotenv(source, { env: probe, override: true })[name];
}

function refuseTemplate(): never {
  throw new Error("a backslash before one of its references would change its meaning: write / or move it elsewhere");
}

/** What to encrypt in place of a plain value, so that it reads as it did. */
export function plaintextOf(assignment: Assignment): Plaintext {
  const { name, value, source } = assignment;
  const meaning = probed(name, source);
  if (meaning === value) return { text: value, isTemplate: false };
  // Between double quotes `\$` is decoded along with the other escapes, but the template still needs it.
  const keepingDollars = source.replace(/\\[\\$]/g, (pair) => (pair === "\\$" ? "\\\\$" : pair));
  const text = quoteOf(assignment) ? (scanDotenv(keepingDollars)[0]?.value ?? value) : value;
  if (env.expand(text, probe) !== meaning) refuseTemplate();
  return { text, isTemplate: true };
}

/** Whether the text within an encrypted assignment is a template. */
export function holdsTemplate(assignment: Assignment): boolean {
  return ["", '"'].includes(quoteOf(assignment));
}

/** An assignment's source with a ciphertext, in the quotes that say how to read what is in it. */
export function withCiphertext(assignment: Assignment, ciphertext: string, isTemplate: boolean): string {
  const quote = isTemplate ? '"' : "'";
  return withQuoted(assignment, quote + ciphertext + quote);
}

/** An assignment's source with what was decrypted from it, so that it reads as it did. */
export function withPlaintext(assignment: Assignment, { text, isTemplate }: Plaintext): string {
  const meaning = isTemplate ? env.expand(text, probe) : text;
  if (meaning === text) return withValue(assignment, text);
  const escaped = text.replace(/[\n\r"]|\\(?!\$)/g, (character) => ESCAPES[character] ?? `\\${character}`);
  const source = withQuoted(assignment, `"${escaped}"`);
  if (probed(assignment.name, source) !== meaning) refuseTemplate();
  return source;
}
