/** A word that was given as a variable's name, as a message may show it. What follows the name may be a secret. */
export function shownName(word: string): string {
  return word.replace(/([^\w.-]).+/s, (_, first: string) => `${/[=: ]/.test(first) ? first : ""}...`);
}
