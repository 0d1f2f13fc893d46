import type { Run } from "../schema/read.ts";
import { addDerivation } from "../sources/derivation.ts";
import type { Layer } from "../sources/layer.ts";
import type { Entry, Scanned } from "./entry.ts";
import type { DotenvOptions } from "./parse.ts";
import { type Assignment, hasReferences, Resolver } from "./resolve.ts";

/** Stacked files, ready for a schema to read. */
export interface FileLayers {
  /** One for each file, highest first. */
  readonly layers: Layer[];
  /** Tells a read which values were expanded from which names, and how much text that made. */
  inform(run: Run): void;
}

function fileLayer({ label, entries }: Scanned, substituted: ReadonlySet<Entry | undefined>): Layer {
  const last = new Map<string, Entry>();
  for (const entry of entries) last.set(entry.name, entry);
  return {
    get: (name) => last.get(name)?.value,
    names: () => last.keys(),
    substituted: (name) => substituted.has(last.get(name)),
    origin: (name) => ({ label, line: last.get(name)?.line }),
  };
}

/** A test for the names whose values were expanded from a secret. It keeps up as `resolved` grows. */
export function derivedNames(
  resolved: readonly Assignment[],
  isSecret: (name: string) => boolean,
): (name: string) => boolean {
  const names = new Set<string>();
  let seen = 0;
  const tainted = new Set<Assignment>();
  const isTainted = (source: Assignment | string): boolean =>
    typeof source === "string" ? isSecret(source) : tainted.has(source) || isSecret(source.entry.name);
  return (name) => {
    for (; seen < resolved.length; seen++) {
      const assignment = resolved[seen] as Assignment;
      if (!assignment.sources?.some(isTainted)) continue;
      tainted.add(assignment);
      names.add(assignment.entry.name);
    }
    return names.has(name);
  };
}

/** Expands what a schema could read from stacked files. An empty value counts as unset, so what is below it counts too. */
export function toFileLayers(
  files: readonly Scanned[],
  environment: readonly Layer[],
  options: DotenvOptions,
): FileLayers {
  const resolver =
    options.expand !== false && hasReferences(files) ? new Resolver(files, environment, options, true) : undefined;
  const shadowed: Assignment[] = [];
  for (const [name, all] of resolver?.byName ?? []) {
    if (all.every(({ entry }) => entry.template === undefined)) continue;
    if (resolver?.shadow(name)) {
      shadowed.push(all.at(-1) as Assignment);
      continue;
    }
    const finals = all.filter(({ file }, at) => all[at + 1]?.file !== file);
    for (const assignment of finals.reverse()) {
      resolver?.resolve(assignment);
      if (assignment.entry.value) break;
    }
  }
  // The process may hold what another loader expanded from these, so what they draw on still says whether it is secret.
  const counts = files.map(({ issues, warnings }) => [issues.length, warnings.length] as const);
  for (const assignment of shadowed) resolver?.resolve(assignment);
  files.forEach(({ issues, warnings }, at) => {
    [issues.length, warnings.length] = counts[at] as [number, number];
  });

  const substituted = new Set(resolver?.resolved.flatMap(({ entry, sources }) => (sources?.length ? entry : [])));
  return {
    layers: files.map((file) => fileLayer(file, substituted)).reverse(),
    inform(run) {
      if (!resolver) return;
      run.expanded += resolver.expanded;
      addDerivation(run, (isSecret) => derivedNames(resolver.resolved, isSecret));
    },
  };
}
