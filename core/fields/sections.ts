// How a group finds its members in layers that have structure: documents, JSON in a variable, and typed values.
import { isPlain } from "../data/objects.ts";
import { attempt } from "../problems/attempt.ts";
import { REDACTED } from "../problems/printable.ts";
import type { Node, Place, Read } from "../schema/node.ts";
import { createDryRead } from "../schema/read.ts";
import { report } from "../schema/report.ts";
import { type FlatLayer, GUESS, isTyped, type Layer, type TreeLayer } from "../sources/layer.ts";
import { tree } from "../sources/tree.ts";

/** Parsed JSON under a group's own name, as a Worker's variable may hold. */
function jsonSection(read: Read, { name }: Place, layer: FlatLayer): TreeLayer | undefined {
  const raw = attempt(() => layer.get(name, GUESS));
  if (!isPlain(raw)) return undefined;
  read.otherNames.push(name);
  return tree(raw, { kind: "variable", origin: () => layer.origin(name) });
}

/** Whether a tree has an object where a group stands. Anything else there is reported. */
function holdsObject(read: Read, place: Place, layer: TreeLayer): boolean {
  // Only text can fail to expand, so a failure counts as some text, which is the wrong shape here anyway.
  const raw = attempt(() => layer.get(place.name) ?? "") ?? "text";
  if (raw === "") return false;
  // A section that is written out begins its group, even if it is empty.
  if (isTyped(layer) || !(place.options.inline || layer.parsed?.isImplied)) read.isSet = true;
  if (typeof raw === "object" && !Array.isArray(raw)) return true;
  const message = `expected an object, got ${Array.isArray(raw) ? "a list" : REDACTED}`;
  report(read, place, "invalid", message, { name: place.name, layer });
  return false;
}

/** The layers that can hold a group's members. */
export function layersOfGroup(read: Read, place: Place, layers: readonly Layer[]): Layer[] {
  const hasOwnName = place.parent && !place.options.inline;
  const result: Layer[] = [];
  for (const layer of layers) {
    if (!layer.isTree || holdsObject(read, place, layer)) result.push(layer);
    const section = hasOwnName && layer.kind === "object" && jsonSection(read, place, layer);
    if (section) result.push(section);
  }
  return result;
}

/** What a tree has for one member. A document may give an inline group a section of its own or not. */
function sectionFor(place: Place, layer: TreeLayer): TreeLayer | undefined {
  const { inline } = place.options;
  const section = layer.member(place.key as string, inline ? undefined : place);
  if (!inline || isTyped(layer)) return section;
  return isPlain(attempt(() => section?.get())) ? section : layer;
}

/** A group's layers as one of its members sees them. */
export function layersOfMember(place: Place, layers: readonly Layer[]): Layer[] {
  return layers.flatMap((layer) => (layer.isTree ? (sectionFor(place, layer) ?? []) : layer));
}

/** Reads a member from its group's layers. Where `force` has `undefined` for one that may be so, nothing else is looked at. */
export function readMember(read: Read, member: Node, outer: readonly Layer[]): unknown {
  const layers = layersOfMember(member.place, outer);
  if (layers[0]?.kind === "force" && layers[0].get() === undefined) {
    const unset = createDryRead(read.plan, { defaults: false });
    if (member.read(unset, []) === undefined) return void read.findings.push(...unset.findings);
  }
  return member.read(read, layers);
}
