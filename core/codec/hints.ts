import { attempt } from "../problems/attempt.ts";
import { formatOrigin } from "../problems/error.ts";
import { type Issue, isMissing, looseIssue } from "../problems/issue.ts";
import { didYouMean, type Speller, speller } from "../problems/spelling.ts";
import type { Read } from "../schema/node.ts";
import { claimedBy } from "../schema/variable.ts";
import { reportUnknown, wantsUnknown } from "../sources/context.ts";
import { type FlatLayer, flatLayers, GUESS } from "../sources/layer.ts";

/** The names that no field would read, each with the highest layer that has it. */
function findStrays({ plan, layers }: Read, known: ReadonlySet<string>): Map<string, FlatLayer> {
  const collections = plan.variables.filter(({ items }) => items);
  const strays = new Map<string, FlatLayer>();
  for (const layer of flatLayers(layers)) {
    for (const name of attempt(() => layer.names?.()) ?? []) {
      if (known.has(name) || strays.has(name) || collections.some(({ items }) => items?.owns(name))) continue;
      strays.set(name, layer);
    }
  }
  return strays;
}

/** Says of a missing variable which name was probably meant for it. */
function withHint(issue: Issue, strays: ReadonlyMap<string, FlatLayer>, nearest: Speller): Issue {
  const stray = isMissing(issue) && !issue.origin && nearest(issue.name);
  if (!stray) return issue;
  const where = formatOrigin((strays.get(stray) as FlatLayer).origin(stray));
  return { ...issue, message: `is missing${didYouMean(`${stray} (${where})`)}` };
}

function reportStrays(read: Read, strays: ReadonlyMap<string, FlatLayer>, nearest: Speller): void {
  const { name: prefix, separator } = read.plan.root.place;
  for (const [name, layer] of strays) {
    // In a process, short names such as NODE and TERM are a letter away from too many others.
    const mayBeOurs = prefix ? name.startsWith(prefix + separator) : layer.kind !== "process" || name.length > 5;
    if (!mayBeOurs) continue;
    const meant = nearest(name);
    // Without a prefix the environment is shared with every other program, so only a likely typo counts.
    if (prefix || meant)
      reportUnknown(read, looseIssue("unknown", name, `is unknown${didYouMean(meant)}`, layer.origin(name)));
  }
}

/** Reports unknown names, and points from each missing variable to the name that was probably meant for it. */
export function addHints(read: Read): void {
  const known = new Set([...read.plan.variables.flatMap((variable) => claimedBy(variable)), ...read.otherNames]);
  const strays = findStrays(read, known);
  const nearestStray = speller([...strays.keys()]);
  read.issues = read.issues.map((issue) => withHint(issue, strays, nearestStray));
  if (wantsUnknown(read)) reportStrays(read, strays, speller([...known]));
}

/** Warns where a field is unset, but a source has the name that it would usually have. */
export function warnOfUsualNames({ plan, layers, findings, warnings }: Read): void {
  for (const [variable, usual] of plan.oddlyNamed) {
    const isSet = findings.some((each) => each.variable.name === variable.name && each.layer && !each.layer.isTree);
    const layer = !isSet && flatLayers(layers).find((each) => attempt(() => each.get(usual, GUESS)));
    const message = `is not read, as its field is named ${variable.place.name}: rename one`;
    if (layer) warnings.push(looseIssue("unknown", usual, message, layer.origin(usual)));
  }
}
