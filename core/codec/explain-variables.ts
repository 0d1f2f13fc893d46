import { attempt } from "../problems/attempt.ts";
import type { Origin, Path } from "../problems/issue.ts";
import { cut, printable, REDACTED } from "../problems/printable.ts";
import type { Finding, Items, Place, Read } from "../schema/node.ts";
import { isWithin, pathOf } from "../schema/place.ts";
import { isHidden } from "../schema/secrecy.ts";
import { claimedBy, holds } from "../schema/variable.ts";
import { verdictOn } from "../schema/verdict.ts";
import { reaches } from "../secrets/certainty.ts";
import { withoutCredentials } from "../secrets/judge.ts";
import { GUESS, isTyped, type Layer } from "../sources/layer.ts";
import { typedTree } from "../sources/tree.ts";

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

/** A finding, with those of its items if it is a list's or map's. */
interface Entry {
  readonly finding: Finding;
  readonly isRedacted: boolean;
  readonly inner: Entry[];
}

/** The findings to show for one: a composite's parts, a validator's own default, or else itself. */
function shownFindings(finding: Finding): Finding[] {
  const { variable, layers, layer, value, inputs = [] } = finding;
  const parts = variable.parts ? inputs.filter((input) => input.layer) : [];
  if (parts.length) {
    return parts.map((part) => {
      const own = { place: { ...variable.place, name: part.name }, names: [part.name] };
      return { ...part, layers, variable: { ...variable, ...own } };
    });
  }
  if (layer || value === undefined || variable.items) return [finding];
  return [{ ...finding, raw: value, layer: typedTree(value, "default") }];
}

/** A read's findings, with those of items under their list's or map's. */
function entriesOf(read: Read): Entry[] {
  const top: Entry[] = [];
  const collections = new Map<Place | undefined, Entry>();
  for (const own of read.findings) {
    const { place, items } = own.variable;
    if (place.isInFile) continue;
    let around = place.parent;
    while (around && !collections.has(around)) around = around.parent;
    const siblings = collections.get(around)?.inner ?? top;
    const isHiddenWhole = reaches(verdictOn(read, own).whole, "possible");
    for (const finding of shownFindings(own)) siblings.push({ finding, isRedacted: isHiddenWhole, inner: [] });
    if (items) collections.set(place, siblings.at(-1) as Entry);
  }
  return top;
}

/** Makes a test for the variables within an optional group that nothing sets. Their defaults did not apply. */
function absenceTest({ findings }: Read): (finding: Finding) => boolean {
  const begun = new Set<string>();
  for (const { variable, layer } of findings.flatMap(shownFindings)) {
    if (!layer || layer.kind === "default") continue;
    for (let place = variable.place.parent; place; place = place.parent) begun.add(place.name);
  }
  return ({ variable }) => isWithin(variable.place.parent, ({ options, name }) => options.optional && !begun.has(name));
}

function shorten(text: string): string {
  return cut(withoutCredentials(text), 60);
}

function isScalarItem({ finding: { variable } }: Entry, collection: Place): boolean {
  return variable.place.parent === collection && !variable.items;
}

/** Whether a whole value's text can stand for it: it is text, and its items are neither hidden nor objects. */
function speaksForItself({ variable, raw }: Finding, { template, variables }: Items): boolean {
  const hasOwnVariable = variables.some(({ place }) => place.name === template.place.name);
  return typeof raw !== "object" && hasOwnVariable && !holds(variable, isHidden);
}

/**
 * An entry's own text, whatever its items hold. It is apart from `shownValue` so that neither is recursive: the minifier
 * of Next.js 14 keeps a recursive function that nothing calls, and would keep the judge of secrets with it.
 */
function shownText({ finding, isRedacted }: Entry): string | undefined {
  const { variable, layer, raw } = finding;
  if (!layer) return undefined;
  if (isRedacted) return REDACTED;
  // A result that was given for a transform may hold what any of its variables would hide.
  if (finding.derived && isTyped(layer) && finding.value === undefined) return "(given as a result)";
  if (typeof raw === "string") return printable(shorten(raw));
  const formatted = isTyped(layer) ? attempt(() => variable.format?.(raw as never)) : undefined;
  return printable(shorten(formatted || (attempt(() => JSON.stringify(raw)) ?? "(a value)")));
}

function summaryOf({ finding: { variable }, inner }: Entry, { form }: Items): string {
  if (!inner.length) return "(empty)";
  const isPlainList = form === "list" && inner.every((item) => isScalarItem(item, variable.place));
  if (!isPlainList) return `(${variable.type})`;
  return shorten(inner.map(shownText).join(","));
}

function shownValue(entry: Entry): string | undefined {
  const { variable, layer } = entry.finding;
  if (!variable.items || !layer || entry.isRedacted) return shownText(entry);
  const hidesItem = entry.inner.some((item) => item.isRedacted);
  const needsSummary = hidesItem || !speaksForItself(entry.finding, variable.items);
  return needsSummary ? summaryOf(entry, variable.items) : shownText(entry);
}

function sets(layer: Layer, name: string): boolean {
  if (!layer.isTree && layer.sets) return layer.sets(name);
  return (attempt(() => layer.get(name, GUESS)) ?? "") !== "";
}

function shadowedBy({ variable, layer, layers }: Finding): Origin[] {
  const from = layer ? layers.indexOf(layer) : -1;
  if (from < 0) return [];
  const names = claimedBy(variable);
  return layers.slice(from + 1).flatMap((lower) => {
    const name = names.find((each) => sets(lower, each));
    return name === undefined ? [] : [lower.origin(name)];
  });
}

function rowOf(entry: Entry): ExplainedVariable {
  const { variable, layer, name } = entry.finding;
  return {
    name: variable.place.name,
    path: pathOf(variable.place),
    value: shownValue(entry),
    origin: layer?.origin(name),
    shadowed: shadowedBy(entry.finding),
    ...(name !== variable.place.name && { via: name }),
  };
}

/** Whether a variable's name shows an item's key, or that of something within it. */
function isNamedByVariable({ finding: { layer }, inner }: Entry, collection: Entry): boolean {
  if (layer) return !layer.isTree;
  return inner.length > 0 && !collection.finding.layer;
}

function rowsOf(entry: Entry): ExplainedVariable[] {
  const own = rowOf(entry);
  const isSummary = own.value?.startsWith("(");
  function needsRow(item: Entry): boolean {
    if (entry.finding.variable.items?.listedBy) return true;
    // The keys of a secret are part of it, unless a variable's name shows them anyway.
    if (entry.isRedacted) return isNamedByVariable(item, entry);
    return isSummary || !item.finding.layer?.isTree || !isScalarItem(item, entry.finding.variable.place);
  }
  const rest = entry.inner.filter(needsRow).flatMap(rowsOf);
  // The list of a map's keys has a row of its own, which tells when there are none.
  const isTold = rest.length > 0 || !!entry.finding.variable.items?.listedBy;
  return entry.finding.layer || !isTold ? [own, ...rest] : rest;
}

function isSetByVariable({ finding: { layer }, inner }: Entry): boolean {
  return (!!layer && !layer.isTree) || inner.some(isSetByVariable);
}

function isSetBySource({ finding: { layer }, inner }: Entry): boolean {
  if (!layer) return inner.some(isSetBySource);
  // Text within a default or `base` is read like any other text, so there only an item's own variable counts.
  return !isTyped(layer) || inner.some(isSetByVariable);
}

/** One row for each variable that a read looked at, and whether a source set any of them. */
export function explainVariables(read: Read): { variables: ExplainedVariable[]; found: boolean } {
  const entries = entriesOf(read);
  const isAbsent = absenceTest(read);
  const variables = entries.flatMap((entry) => {
    const { finding } = entry;
    const unset = { ...finding, layer: undefined, name: finding.variable.place.name };
    return rowsOf(isAbsent(finding) ? { ...entry, finding: unset, inner: [] } : entry);
  });
  return { variables, found: entries.some(isSetBySource) };
}
