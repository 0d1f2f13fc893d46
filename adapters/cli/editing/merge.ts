import { splitText } from "../encrypted/assignments.ts";
import { refuse } from "../encrypted/problem.ts";

/** The key of what comes before the first assignment. */
const HEAD = "";

/** A text's pieces, each by its name and by which assignment of that name it is. */
function piecesOf(text: string, label: string, eol: string): Map<string, string> {
  const { head, assignments } = splitText(/[^\r\n]$/.test(text) ? text + eol : text, label);
  const pieces = new Map([[HEAD, head]]);
  const counts = new Map<string, number>();
  for (const { name, source } of assignments) {
    counts.set(name, (counts.get(name) ?? 0) + 1);
    pieces.set(`${name} ${counts.get(name)}`, source);
  }
  return pieces;
}

/** Our order, with each piece that only they have after the one that it follows in their text. */
function orderOf(ours: readonly string[], theirs: readonly string[]): string[] {
  const followers = new Map(ours.map((key) => [key, [] as string[]]));
  let last = HEAD;
  for (const key of theirs) {
    if (followers.has(key)) last = key;
    else followers.get(last)?.push(key);
  }
  return [...followers].flatMap(([key, after]) => [key, ...after]);
}

/** Joins two changes of one plain text, variable by variable. Throws if both changed the same one. */
export function merge(path: string, base: string, ours: string, theirs: string): string {
  if (theirs === base) return ours;
  const eol = /\r\n?|\n/.exec(theirs)?.[0] ?? "\n";
  const [was, mine, other] = [piecesOf(base, path, eol), piecesOf(ours, path, eol), piecesOf(theirs, path, eol)];

  function choose(key: string): string {
    if (mine.get(key) === was.get(key)) return other.get(key) ?? "";
    if (other.get(key) === was.get(key) || other.get(key) === mine.get(key)) return mine.get(key) ?? "";
    const what = key === HEAD ? "its first lines" : key.split(" ")[0];
    return refuse(path, undefined, `was changed while you were editing, and both changes touch ${what}`);
  }
  return orderOf([...mine.keys()], [...other.keys()])
    .map(choose)
    .join("");
}
