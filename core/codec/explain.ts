import type { Issue, Origin, Path, Warning } from "../problems/issue.ts";
import { printable, REDACTED, shorten } from "../problems/redact.ts";
import { claimedBy, type Place, pathOf, type Variable } from "../schema/place.ts";
import type { Hit } from "../schema/read.ts";
import { attempt, type Layer } from "../sources/layer.ts";
import type { Source } from "../sources/source.ts";
import { isDefault } from "../sources/tree.ts";
import type { Readable } from "./plan.ts";
import { execute, startRun, type UnmarshalOptions } from "./unmarshal.ts";

/** Why one variable has its value. */
export interface ExplainedVariable {
  readonly name: string;
  readonly path: Path;
  /** As it may be shown: short, and `[redacted]` if secret. `undefined` when unset. */
  readonly value: string | undefined;
  /** `undefined` when unset. A default's label is `"default"`. */
  readonly origin: Origin | undefined;
  /** The lower layers that also set it, highest first. */
  readonly shadowed: readonly Origin[];
  /** The alias or `NAME_FILE` that held the value, if its own name did not. */
  readonly via?: string;
}

/** What {@link explain} finds. Nothing in it is secret. */
export interface Explanation {
  readonly variables: readonly ExplainedVariable[];
  readonly issues: readonly Issue[];
  readonly warnings: readonly Warning[];
  /** The names in the sources that no field read. */
  readonly unused: readonly string[];
  /** Whether any source set any field. */
  readonly found: boolean;
}

interface Trace {
  readonly variable: Variable;
  readonly hit: Hit | undefined;
  readonly layers: readonly Layer[];
  readonly hidden: boolean;
  /** For a collection: the variables within it. */
  readonly inner: Trace[];
}

const isPlainItem = ({ variable }: Trace, collection: Place): boolean =>
  variable.place.parent === collection && !variable.item;

function shownValue({ variable, hit, hidden, inner }: Trace): string | undefined {
  if (!hit) return undefined;
  const { raw, layer } = hit;
  const { item, place } = variable;
  if (hidden || place.hidden) return REDACTED;
  if (item && (typeof raw === "object" || variable.hidden || !item.names.has(item.node.place.name))) {
    if (!inner.length) return "(empty)";
    const plainList = item.node.place.key === "<n>" && inner.every((each) => isPlainItem(each, place));
    const held = inner.filter((each) => each.hit?.layer.child);
    return plainList ? shorten(held.map(shownValue).join(",")) : `(${variable.type})`;
  }
  if (typeof raw === "string") return printable(shorten(raw));
  const text = (layer.typed && attempt(() => variable.format?.(raw as never))) || attempt(() => JSON.stringify(raw));
  return printable(shorten(text ?? "(a value)"));
}

function shadowedBy({ variable, hit, layers }: Trace): Origin[] {
  const from = hit ? layers.indexOf(hit.layer) : -1;
  if (from < 0) return [];
  const names = claimedBy(variable);
  return layers.slice(from + 1).flatMap((layer) => {
    const name = names.find((each) => (attempt(() => layer.get(each, true)) ?? "") !== "");
    return name === undefined ? [] : [layer.origin(name)];
  });
}

function rowsOf(trace: Trace): ExplainedVariable[] {
  const { variable, hit, inner } = trace;
  const { place } = variable;
  const own: ExplainedVariable = {
    name: place.name,
    path: pathOf(place),
    value: shownValue(trace),
    origin: hit?.layer.origin(hit.name),
    shadowed: shadowedBy(trace),
    ...(hit && hit.name !== place.name && { via: hit.name }),
  };
  // Plain items of a whole value are in its row already, and a secret one's keys are part of the secret.
  const inRow = (each: Trace): boolean =>
    !!each.hit?.layer.child && (trace.hidden || (isPlainItem(each, place) && !own.value?.startsWith("(")));
  const rest = inner.filter((each) => !inRow(each) && !(trace.hidden && !each.hit)).flatMap(rowsOf);
  return hit || !rest.length ? [own, ...rest] : rest;
}

/** Reads like `unmarshal`, but tells where each value came from and what it hides. Bad configuration does not throw. */
export function explain<S extends Readable>(schema: S, source: Source, options: UnmarshalOptions<S> = {}): Explanation {
  const warnings: Warning[] = [];
  const onWarning = (warning: Warning): void => {
    warnings.push(warning);
    options.onWarning?.(warning);
  };
  const run = startRun(schema, { ...options, onWarning });
  const top: Trace[] = [];
  const begun = new Set<string>();
  const isAbsent = (place: Place | undefined): boolean =>
    !!place && ((!!place.options.optional && !begun.has(place.name)) || isAbsent(place.parent));
  const collections = new Map<Place | undefined, Trace>();
  run.trace = (variable, hit, layers, hidden) => {
    const trace = { variable, hit, layers, hidden, inner: [] };
    let around = variable.place.parent;
    while (around && !collections.has(around)) around = around.parent;
    const siblings = collections.get(around)?.inner ?? top;
    // A validator's own default is only learnt after its variable has been found unset.
    if (siblings.at(-1)?.variable === variable) siblings.pop();
    siblings.push(trace);
    for (let place = variable.place.parent; place && hit && !isDefault(hit.layer); place = place.parent)
      begun.add(place.name);
    if (variable.item) collections.set(variable.place, trace);
    for (const name of variable.names) run.asked.add(name);
  };
  execute(run, source);

  const variables = top.flatMap((trace) =>
    rowsOf(isAbsent(trace.variable.place.parent) ? { ...trace, hit: undefined, inner: [] } : trace),
  );
  const listed = new Set(run.layers.flatMap((layer) => [...(attempt(() => layer.names?.()) ?? [])]));
  const unused = [...listed].filter((name) => !run.asked.has(name));
  const found = variables.some(({ origin }) => origin && origin.label !== "default" && origin.label !== "base");
  return { variables, issues: run.issues, warnings, unused, found };
}
