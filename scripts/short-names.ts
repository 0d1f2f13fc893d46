/**
 * Properties that only the library's own objects have. A user's minifier must keep the name of every property, so the
 * build shortens these. The methods that a stack trace may show keep theirs.
 * Add at the end: two releases in one program then agree.
 */
const INNER_PROPERTIES: readonly string[] = `
  place layer raw layers findings plan inputs kind valueType parent setCount expected namesTaken isTree doubt deferred
  members siblings otherNames expanded whenUnset owner assumed mayRefer fileNames oddlyNamed isSecretName isInFile isItem
  afterwards listings keepsSpaces candidatesUnder branch budget isBare operator blank isImplied isExpanded isSecret
  isSecretText where lineStart lineEnd nextLf nextCr nextHash nextDollar nextBackslash template escapes valueStart
  valueEnd inherited secrecy fileEnd soleVariable isNamed isInWhole firstNamed hasAliases untyped isElement isQuoted isDone
`
  .trim()
  .split(/\s+/);

const LETTERS = "etnirsoaclufhdpmgyvbwxkjAESOTNIRCDFLMPU";

function shortName(position: number): string {
  const letter = LETTERS.charAt(position % LETTERS.length);
  return position < LETTERS.length ? letter : letter + Math.floor(position / LETTERS.length);
}

/** The name that each inner property has in dist. */
export const SHORT_NAMES: Readonly<Record<string, string>> = Object.fromEntries(
  INNER_PROPERTIES.map((name, position) => [name, shortName(position)]),
);
