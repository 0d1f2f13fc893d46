// Values that were read by the rules, but that their author may have meant otherwise.

import { type Entry, type Scanned, syntaxWarning } from "./entry.ts";
import { invisibleIn } from "./other-syntax.ts";
import { hasEscapeOf, mayBePath } from "./verbatim.ts";

const CONTINUED = 'has a line that ends in "\\", which is kept and does not join lines: write the value on one line';

/** Whether a value, as it is typed, could be in doubt at all. */
const WORTH_A_LOOK = /[^ -$&-[\]-~]|^\$'/;

function doubtAboutUnquoted(value: string): string | undefined {
  if (/^[\u2018\u201c\u201e].*[\u2019\u201d\u201c]$/.test(value))
    return "is in curly quotes, which are kept as part of the value: use straight ones";
  const invisible = invisibleIn(value.charAt(0) + value.slice(-1));
  if (invisible) return `starts or ends with the invisible character ${invisible}, which is kept: remove it`;
  const isPath =
    /^(\w:|\.\.?|%\w+%|\\)?[^\s\\]*\\.*\S\\$|^(\w:|\.\.?|%\w+%)?\\$/.test(value) || /^\w:\\.*\\$/.test(value);
  if (value.endsWith("\\") && !isPath) return CONTINUED;
  if (/^\$'.*'$/.test(value)) return "is in a shell's $'…' quotes, which are kept: use double quotes";
  return undefined;
}

function doubtAboutQuoted(typed: string): string | undefined {
  if (hasEscapeOf("\r\n", typed)) return CONTINUED;
  if (mayBePath(typed)) return "has \\n, \\r or \\t, which is read as an escape: put a path in single quotes";
  return undefined;
}

function doubtAbout({ text }: Scanned, { value, escapes, valueStart, valueEnd }: Entry): string | undefined {
  const typed = text.slice(valueStart, valueEnd);
  if (!WORTH_A_LOOK.test(typed) || typed[0] === "'" || typed[0] === "`") return undefined;
  if (/^%[A-Z][A-Z_]{2,}%/.test(value)) return "has a Windows reference, which is kept: write %NAME% as ${NAME}";
  if (typed[0] !== '"') return doubtAboutUnquoted(value);
  return escapes === "quoted" ? doubtAboutQuoted(typed.slice(1, -1)) : undefined;
}

/** Warns of each doubtful value in the `.env` dialect, and in any dialect of each name that is assigned again. */
export function warnOfDoubts(scanned: Scanned): void {
  const earlier = new Map<string, Entry>();
  for (const entry of scanned.entries) {
    const { name, value, line } = entry;
    const doubt = scanned.dialect === "dotenv" ? doubtAbout(scanned, entry) : undefined;
    if (doubt) syntaxWarning(scanned, name, doubt, line);
    const former = earlier.get(name);
    // Nothing is lost if the value is the same, or builds on the former one as `PATH=$PATH:/x` does.
    const isLost = former && former.value !== value && !entry.template?.match(/\w+/g)?.includes(name);
    if (isLost) syntaxWarning(scanned, name, `is also set on line ${former.line}; the last one wins`, line);
    earlier.set(name, entry);
  }
}

/** Whether a value would be doubted if it were written without quotes. */
export function isDoubtfulUnquoted(value: string): boolean {
  return WORTH_A_LOOK.test(value) && (/^%[A-Z][A-Z_]{2,}%/.test(value) || !!doubtAboutUnquoted(value));
}
