function within(a: string, b: string, edits: number): boolean {
  if (a === b) return true;
  if (!edits || Math.abs(a.length - b.length) > edits) return false;
  let at = 0;
  while (a[at] === b[at]) at++;
  const after = (inA: number, inB: number): boolean => within(a.slice(at + inA), b.slice(at + inB), edits - 1);
  return after(1, 1) || after(1, 0) || after(0, 1) || (a[at] === b[at + 1] && a[at + 1] === b[at] && after(2, 2));
}

/** Makes a function that finds the candidate a name is most likely a typo of, ignoring case. */
export function speller(candidates: readonly string[]): (name: string) => string | undefined {
  const upper = candidates.map((candidate) => candidate.toUpperCase());
  // Suggestions stop after a fixed amount of work, so that a flood of errors stays linear.
  let allowance = 200_000;
  return (name) => {
    if (allowance < 0) return undefined;
    allowance -= upper.length;
    const wanted = name.toUpperCase();
    for (let edits = 0; edits < (name.length < 3 ? 1 : name.length < 8 ? 2 : 3); edits++) {
      const at = upper.findIndex((candidate) => within(wanted, candidate, edits));
      if (at >= 0) return candidates[at];
    }
    return undefined;
  };
}

/** The sentence that offers a suggestion, or nothing. */
export function didYouMean(suggestion: string | undefined): string {
  return suggestion ? `. Did you mean ${suggestion}?` : "";
}
