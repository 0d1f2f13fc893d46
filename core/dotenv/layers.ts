import type { FlatLayer, Layer } from "../sources/layer.ts";
import { derivedFromSecret, isKeptSecret } from "./derived.ts";
import { type Decryption, hasCiphertext } from "./encrypted.ts";
import type { Entry, Scanned } from "./entry.ts";
import { resolvingLazily } from "./lazy-layers.ts";
import type { DotenvOptions } from "./parse.ts";
import { type Assignment, hasReferences, Resolver } from "./resolve.ts";

/** Stacked files, ready for a schema to read. */
export interface FileLayers {
  /** One for each file, highest first. */
  readonly layers: FlatLayer[];
  /** Characters that expansion produced. */
  readonly expanded: number;
}

function fileLayer(
  { label, entries, dialect }: Scanned,
  resolved: readonly Assignment[],
  environment: readonly Layer[],
): FlatLayer {
  const last = new Map<string, Entry>();
  for (const entry of entries) last.set(entry.name, entry);
  const substituted = new Set<Entry | undefined>();
  for (const { entry, inputs } of resolved) if (inputs?.length) substituted.add(entry);
  const isDerived = derivedFromSecret(resolved, environment);
  return {
    kind: dialect === "docker" ? "docker" : "dotenv",
    get: (name) => last.get(name)?.value,
    names: () => last.keys(),
    origin: (name) => ({ label, line: last.get(name)?.line }),
    isExpanded: (name) => substituted.has(last.get(name)),
    // A name that stands alone takes its value from the environment.
    isSecret: (name, isSecretName) =>
      isDerived(name, isSecretName) || (last.has(name) && isKeptSecret(environment, name, isSecretName)),
  };
}

/** Resolves a name's last assignment in each file, from the highest down. An empty value yields to the one below it. */
function resolveUntilSet(resolver: Resolver, assignments: readonly Assignment[]): void {
  const lastInEachFile = assignments.filter(({ file }, at) => assignments[at + 1]?.file !== file);
  for (const assignment of lastInEachFile.reverse()) {
    resolver.resolve(assignment);
    if (assignment.entry.value) return;
  }
}

/** Resolves assignments that no field will read, and so whose problems do not count. */
function resolveQuietly(resolver: Resolver, files: readonly Scanned[], assignments: readonly Assignment[]): void {
  const before = files.map((file) => ({ file, issues: file.issues.length, warnings: file.warnings.length }));
  for (const assignment of assignments) resolver.resolve(assignment);
  for (const { file, issues, warnings } of before) {
    file.issues.length = issues;
    file.warnings.length = warnings;
  }
}

function resolveForSchema(resolver: Resolver, files: readonly Scanned[]): void {
  const shadowed: Assignment[] = [];
  for (const [name, assignments] of resolver.byName) {
    if (assignments.every(({ entry }) => entry.template === undefined)) continue;
    if (resolver.shadow(name)) shadowed.push(assignments.at(-1) as Assignment);
    else resolveUntilSet(resolver, assignments);
  }
  // The process may hold what another loader expanded from these, so what they draw on still says whether it is secret.
  resolveQuietly(resolver, files, shadowed);
}

/** Expands what a schema could read from stacked files, and makes a layer of each. */
export function toFileLayers(
  files: readonly Scanned[],
  environment: readonly Layer[],
  options: DotenvOptions,
  decryption: Decryption,
): FileLayers {
  const isEncrypted = hasCiphertext(files);
  const hasWork = isEncrypted || (options.expand !== false && hasReferences(files));
  if (!hasWork) return { layers: files.map((file) => fileLayer(file, [], environment)).reverse(), expanded: 0 };

  const resolver = new Resolver(files, environment, { ...options, emptyIsUnset: true, decryption });
  if (!isEncrypted) resolveForSchema(resolver, files);
  const layers = files.map((file) => {
    const layer = fileLayer(file, resolver.resolved, environment);
    return isEncrypted ? resolvingLazily(layer, file, resolver, (warning) => options.onWarning?.(warning)) : layer;
  });
  return { layers: layers.reverse(), expanded: resolver.expanded };
}
