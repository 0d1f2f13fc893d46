import type { DotenvEntry } from "../../../core/dotenv/scan.ts";
import { credentialIn } from "../../../core/problems/redact.ts";

/** What decides whether a comment may be copied. */
export interface Privacy {
  /** The file is meant to be committed, as `.env.example` is. */
  readonly isPublic: boolean;
  /** The values of the file's secrets. */
  readonly secrets: readonly string[];
}

const OLD_ASSIGNMENT = /^(?:export )?([\w.:-]+) ?=/;
const RULER = /^[#=*~_+\u2500-\u257f-]{5,}$/;
/** `###> mailer ###`, `--- Mail ---` or `[mail]`. It names a part of the file, not the variable below it. */
const HEADING = /^[#=*~\u2500-\u257f-]*[<>].*##$|[#=*~\u2500-\u257f-]{3,}$|^[#=*~-]{2,} .* [#=*~-]{2,}$|^\[[^\]]*\]$/;

/** Whether a word is long and mixed enough to be a generated key. */
export function looksGenerated(word: string): boolean {
  return /^[\w+/=-]{20,}$/.test(word) && /\d/.test(word);
}

/** In a private file, any word of letters and digits together may be an old password. */
function mayBePassword(word: string): boolean {
  return word.length > 5 && /\d/.test(word) && /[a-z]/i.test(word);
}

function isSafe(line: string, { isPublic, secrets }: Privacy): boolean {
  const hasSuspectWord = line.split(/\s/).some(isPublic ? looksGenerated : mayBePassword);
  const givesLogin = /login\w* ?[:=] ?\S/i.test(line);
  const quotesSecret = secrets.some((secret) => line.includes(secret));
  return !hasSuspectWord && !givesLogin && !quotesSecret && credentialIn(line) === undefined;
}

/** Whether a line ends what came before it: it is a heading, or another variable that was commented out. */
function isBoundary(line: string, name: string): boolean {
  const assigned = OLD_ASSIGNMENT.exec(line)?.[1];
  return assigned === undefined ? RULER.test(line) || HEADING.test(line) : assigned !== name;
}

/** The part of a comment that describes a variable, without anything that may be a credential. */
export function descriptionOf(name: string, comment: string, privacy: Privacy): string {
  const lines = comment.split("\n").map((line) => line.trim());
  const start = lines.map((line) => isBoundary(line, name)).lastIndexOf(true) + 1;
  const prose = lines.slice(start).filter((line) => /\p{L}/u.test(line) && !OLD_ASSIGNMENT.test(line));
  return prose.filter((line) => isSafe(line, privacy)).join(" ");
}

/** Drops each comment that ends in a ruler, and so is a title in a frame. A scan does not keep a line of `#` alone. */
export function withoutBanners(entries: readonly DotenvEntry[], file: Uint8Array): DotenvEntry[] {
  // Without its zero bytes, a ruler reads the same in every encoding.
  const lines = new TextDecoder().decode(file.filter((byte) => byte !== 0)).split(/\r\n?|\n/);
  const isUnderRuler = ({ line }: DotenvEntry): boolean => RULER.test(lines[line - 2]?.trim() ?? "");
  return entries.map((entry) => (isUnderRuler(entry) ? { ...entry, comment: "" } : entry));
}
