/** How many names one speller compares in all. A flood of errors then takes linear time, and the rest get no suggestion. */
const MAX_COMPARED = 200_000;

/** Whether a few edits turn one text into the other: a letter changed, dropped or added, or two letters swapped. */
export function isWithinEdits(edits: number, a: string, b: string): boolean {
  if (a === b) return true;
  if (!edits || Math.abs(a.length - b.length) > edits) return false;
  let at = 0;
  while (a[at] === b[at]) at++;
  const afterSkipping = (inA: number, inB: number): boolean =>
    isWithinEdits(edits - 1, a.slice(at + inA), b.slice(at + inB));
  const isSwap = a[at] === b[at + 1] && a[at + 1] === b[at];
  return afterSkipping(1, 1) || afterSkipping(1, 0) || afterSkipping(0, 1) || (isSwap && afterSkipping(2, 2));
}

/** The words by which like names are told apart on purpose, each in a form that a swap of its letters does not change. */
function tellingWords(name: string): string[] {
  const words = name.toLowerCase().match(/(?<![a-z])([a-z]{1,2}|min|max|(http|ws|ftp|ldap|smtp|imap)s?)(?![a-z])/g);
  return (words ?? []).map((word) => `${[...word].sort()}`);
}

/**
 * Whether two like names differ on purpose: `URL_1` and `URL_2`, `PG_HOST` and `PA_HOST`, `MIN` and `MAX`, `HTTP` and
 * `HTTPS`. A word that only one of them has, as `DB_HOST` has beside `DBHOST`, is a slip.
 */
export function isOtherName(a: string, b: string): boolean {
  const inA = tellingWords(a);
  const inB = tellingWords(b);
  return `${a.match(/\d+/g)}` !== `${b.match(/\d+/g)}` || (inA.length === inB.length && `${inA}` !== `${inB}`);
}

/** Finds the candidate that a name is most likely a typo of, within `most` edits. */
export type Speller = (name: string, most?: number) => string | undefined;

/** Makes a speller over some candidates. It ignores case. */
export function speller(candidates: readonly string[]): Speller {
  const upper = candidates.map((candidate) => candidate.toUpperCase());
  let compared = 0;
  return (name, most = name.length < 3 ? 0 : name.length < 8 ? 1 : 2) => {
    if (compared > MAX_COMPARED) return undefined;
    compared += upper.length;
    const wanted = name.toUpperCase();
    for (let edits = 0; edits <= most; edits++) {
      const at = upper.findIndex(
        (candidate) => isWithinEdits(edits, wanted, candidate) && !isOtherName(wanted, candidate),
      );
      if (at >= 0) return candidates[at];
    }
    return undefined;
  };
}

/** The sentence that offers a suggestion, or nothing. */
export function didYouMean(suggestion: string | undefined): string {
  return suggestion ? `. Did you mean ${suggestion}?` : "";
}
