import { claimedBy, type Place, type Variable } from "../schema/place.ts";
import { apply, type Target, toMutable } from "../sources/apply.ts";
import { attempt, toLayers } from "../sources/layer.ts";
import type { Readable } from "./plan.ts";
import { startRun } from "./unmarshal.ts";

function isKept(place: Place | undefined): boolean {
  return !!place && (!!place.options.keep || isKept(place.parent));
}

/** Unsets every variable that a schema reads, but for those of `keep` fields. Child processes then do not see them. */
export function clearDeclared(schema: Readable, target: Target, options: { readonly prefix?: string } = {}): void {
  const environment = toMutable(target);
  const run = startRun(schema, options);
  run.layers = toLayers(environment, run);
  const cleared = new Set<string>();
  const kept = new Set<string>();
  function visit(variables: readonly Variable[]): void {
    for (const variable of variables) {
      for (const name of claimedBy(variable, run)) (isKept(variable.place) ? kept : cleared).add(name);
      for (const scope of variable.present?.(run) ?? []) visit(scope.variables);
    }
  }
  visit(run.plan.variables);
  const isSet = (name: string): boolean =>
    run.layers.some((layer) => attempt(() => layer.get(name, !run.plan.names.has(name)) ?? null) !== null);
  apply(
    environment,
    new Map([...cleared].filter((name) => !kept.has(name) && isSet(name)).map((name) => [name, undefined])),
  );
}
