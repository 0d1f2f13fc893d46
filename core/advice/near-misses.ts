// A name in a `.env` file was put there to be read. If it misses its field, the default would win in silence.
import { looseIssue } from "../problems/issue.ts";
import { didYouMean, isWithinEdits } from "../problems/spelling.ts";
import type { Read } from "../schema/node.ts";
import { claimedBy } from "../schema/variable.ts";
import { flatLayers } from "../sources/layer.ts";
import { fold } from "../text/case.ts";

/** How many pairs of names are compared in one read. A huge file then takes linear time. */
const MAX_COMPARED = 200_000;

/** Whether one edit sets two names apart on purpose: `URL_1` and `URL_2`, `PG_HOST` and `PA_HOST`, `HTTP` and `HTTPS`. */
function isOtherName(a: string, b: string): boolean {
  const telling = (name: string): string =>
    name
      .toUpperCase()
      .match(/\d+|(?<![A-Z])([A-Z]{1,2}|(HTTP|WS|FTP|LDAP|SMTP|IMAP)S?)(?![A-Z])/g)
      ?.join() ?? "";
  return telling(a) !== telling(b);
}

function isNearMiss(stray: string, name: string, prefix: string): boolean {
  const typed = fold(stray);
  const meant = fold(name);
  if (typed === meant || fold(prefix) + typed === meant) return true;
  return meant.length > 3 && isWithinEdits(1, typed, meant) && !isOtherName(stray, name);
}

function warnOfNearMisses(read: Read): void {
  const { plan, findings, layers, otherNames, issues, warnings } = read;
  const known = new Set([...plan.variables.flatMap((variable) => claimedBy(variable)), ...otherNames]);
  const reported = new Set([...issues, ...warnings].map(({ name }) => name));
  const files = flatLayers(layers).filter(({ kind }) => kind === "dotenv" || kind === "docker");
  const strays = files.flatMap((layer) =>
    [...(layer.names?.() ?? [])]
      .filter((name) => !known.has(name) && !reported.has(name))
      .map((name) => ({ name, layer })),
  );
  if (!strays.length) return;

  const collections = plan.variables.flatMap(({ items }) => items ?? []);
  const unset = findings.filter(({ layer, variable }) => (!layer || layer.isTree) && !variable.place.isInFile);
  const names = unset.map(({ variable }) => variable.place.name).filter((name) => !reported.has(name));
  for (const { name, layer } of strays.slice(0, MAX_COMPARED / (names.length || 1))) {
    const meant = names.find((each) => isNearMiss(name, each, plan.root.place.name));
    if (!meant || collections.some((items) => items.owns(name))) continue;
    warnings.push(looseIssue("unknown", name, `is not read${didYouMean(meant)}`, layer.origin(name)));
  }
}

/** Has a read warn, once it is finished, of names in its `.env` files that nearly match a field which no variable set. */
export function watchForNearMisses(read: Read): void {
  read.afterwards.push(() => warnOfNearMisses(read));
}
