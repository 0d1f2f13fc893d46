import { formatOrigin } from "../problems/error.ts";
import { type Issue, looseIssue } from "../problems/issue.ts";
import { didYouMean, speller } from "../problems/spelling.ts";
import { claimedBy } from "../schema/place.ts";
import type { Run } from "../schema/read.ts";
import { attempt, type Layer } from "../sources/layer.ts";

/** Handles something that no field reads, as the `unknown` option says. */
export function reportUnknown({ options, issues }: Run, issue: Issue): void {
  if (options.unknown === "error") issues.push(issue);
  if (options.unknown === "warn") options.onWarning?.(issue);
}

/** Reports unknown names, and points from each missing variable to the name that was probably meant for it. */
export function addHints(run: Run): void {
  const { plan, layers } = run;
  const strict = (run.options.unknown ?? "ignore") !== "ignore";
  if (!strict && !run.issues.some(({ code }) => code === "missing")) return;

  const declared = new Set([...plan.variables.flatMap((variable) => claimedBy(variable)), ...run.asked]);
  const collections = plan.variables.filter(({ owns }) => owns);
  const strays = new Map<string, Layer>();
  for (const layer of layers) {
    for (const name of attempt(() => layer.names?.()) ?? []) {
      if (!declared.has(name) && !strays.has(name) && !collections.some((each) => each.owns?.(name)))
        strays.set(name, layer);
    }
  }

  const nearestStray = speller([...strays.keys()]);
  run.issues = run.issues.map((issue) => {
    if (issue.code !== "missing" || issue.origin) return issue;
    const { name, message } = issue;
    const empty = layers.find((layer) => attempt(() => layer.get(name, true)) === "");
    if (empty) return { ...issue, message: message.replace("missing", "empty"), origin: empty.origin(name) };
    const stray = nearestStray(name);
    if (!stray) return issue;
    const origin = formatOrigin((strays.get(stray) as Layer).origin(stray));
    return { ...issue, message: `is missing${didYouMean(`${stray} (${origin})`)}` };
  });

  if (!strict) return;
  const nearestDeclared = speller([...declared]);
  const { name: prefix, separator } = plan.root.place;
  for (const [name, layer] of strays) {
    if (prefix && !name.startsWith(prefix + separator)) continue;
    // Without a prefix the environment is shared with every other program, so only a likely typo counts.
    // In a process, short names such as NODE and TERM are a letter away from too many others.
    if (!prefix && layer.shared && name.length < 6) continue;
    const meant = nearestDeclared(name);
    if (prefix || meant)
      reportUnknown(run, looseIssue("unknown", name, `is unknown${didYouMean(meant)}`, layer.origin(name)));
  }
}
