import { GUESS, isTyped, type Layer } from "../sources/layer.ts";
import { typedTree } from "../sources/tree.ts";
import { contextOf, expandReferences, modeOf, plainText } from "./lookup.ts";
import type { Finding, Found, Place, Read, Variable } from "./node.ts";
import { createFinding, FAILED } from "./read.ts";
import { readValueFile } from "./read-file.ts";
import { type At, report, reportUnreadable, warn } from "./report.ts";
import { fileNamesOf } from "./variable.ts";

/** What a search gives: a finding with a layer, nothing, or `FAILED` after reporting why it could not tell. */
export type Outcome = Found | undefined | typeof FAILED;

/** Whether something falsy is a value. Where values are typed, or an item is spelled out, an empty text is no gap. */
function isBlankValue(read: Read, { raw, layer, variable: { place } }: Found): boolean | undefined {
  if (raw === null) return layer.kind === "default";
  if (raw !== "") return raw !== undefined;
  return isTyped(layer) || (place.isItem && layer.isTree) || (place.options.allowEmpty ?? read.options.allowEmpty);
}

/** Takes a secret from the file that `NAME_FILE` names, if that is set. Returns `false` if both are. */
function followFile(read: Read, found: Found, fileName: string | undefined): boolean {
  const { layer, raw } = found;
  if (!fileName || layer.isTree) return true;
  let path: unknown;
  try {
    path = layer.get(fileName, GUESS);
  } catch (thrown) {
    // Once the secret itself is found, a failure to look for its file loses nothing.
    if (!raw) throw thrown;
  }
  if (!path) return true;
  if (raw) {
    read.given++;
    report(read, found.variable.place, "invalid", `is set along with ${fileName}: unset one`, found);
    return false;
  }
  found.name = fileName;
  found.raw = readValueFile(read, String(path));
  if (!found.raw && !isBlankValue(read, found))
    warn(read, found.variable.place, "missing", "names an empty file, which counts as unset", found);
  return true;
}

/** The highest value that a variable has in some layers. */
export function search(read: Read, variable: Variable, layers: readonly Layer[]): Outcome {
  const { place, names } = variable;
  for (let level = 0; level < layers.length; level++) {
    for (let at = 0; at < names.length; at++) {
      const layer = layers[level] as Layer;
      const name = names[at] as string;
      let found: Found | undefined;
      try {
        const raw = layer.get(name);
        if (raw === undefined && !place.sensitive) continue;
        found = { variable, layers, layer, name, raw, value: undefined, doubt: undefined, inputs: undefined };
        if (place.expand) expandReferences(read, found);
        if (place.sensitive && !followFile(read, found, fileNamesOf(variable)[at])) return FAILED;
        if (plainText(read, found) || isBlankValue(read, found)) return found;
      } catch (thrown) {
        return reportUnreadable(read, place, thrown, found ?? { name, layer });
      }
    }
  }
  return undefined;
}

/** A variable's default, which is one more layer. */
export function searchDefault(read: Read, variable: Variable): Outcome {
  const { place } = variable;
  const byMode = place.options.defaultByMode;
  if (read.options.defaults === false || (place.default === undefined && !byMode)) return undefined;
  const computing = createFinding(variable, []);
  try {
    const given = byMode && Object.hasOwn(byMode, modeOf(read)) ? byMode[modeOf(read)] : place.default;
    const value = typeof given === "function" ? given(contextOf(read, computing)) : given;
    const found = search(read, variable, [typedTree(value, "default")]);
    if (typeof found === "object") found.inputs = [...(computing.inputs ?? []), ...(found.inputs ?? [])];
    return found;
  } catch (thrown) {
    return reportUnreadable(read, place, thrown, undefined, [computing]);
  }
}

/** Notes that a source set a field. */
export function noteGiven(read: Read, place: Place, at: At): void {
  read.given++;
  const { deprecated } = place;
  if (deprecated && !isTyped(at.layer))
    warn(read, place, "deprecated", deprecated === true ? "is deprecated" : `is deprecated: ${deprecated}`, at);
}

/** A variable's value in some layers, or else its default. It is added to the read's findings, even if nothing is found. */
export function find(read: Read, variable: Variable, layers: readonly Layer[]): Finding | typeof FAILED {
  let outcome = search(read, variable, layers);
  if (!outcome) outcome = (read.options.defaults !== false && variable.parsedDefault) || searchDefault(read, variable);
  else if (outcome !== FAILED) noteGiven(read, variable.place, outcome);
  const finding = typeof outcome === "object" ? outcome : createFinding(variable, layers);
  read.findings.push(finding);
  return outcome === FAILED ? outcome : finding;
}
