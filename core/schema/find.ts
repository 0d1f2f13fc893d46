import { attempt } from "../problems/attempt.ts";
import { isCiphertext } from "../sources/ciphertext.ts";
import { GUESS, isTyped, type Layer } from "../sources/layer.ts";
import { typedTree } from "../sources/tree.ts";
import { contextOf, expandReferences, isRequiredNow, modeOf, modesInWords, plainText } from "./lookup.ts";
import type { Finding, Found, Place, Read, Variable } from "./node.ts";
import type { Modes } from "./options.ts";
import { createDryRead, createFinding, FAILED } from "./read.ts";
import { readValueFile } from "./read-file.ts";
import { type At, report, reportUnreadable, warn } from "./report.ts";
import { fileNameFor, fileNamesOf } from "./variable.ts";

/** What a search gives: a finding with a layer, nothing, or `FAILED` after reporting why it could not tell. */
export type SearchResult = Found | undefined | typeof FAILED;

/** Whether something falsy is a value. Where values are typed, or an item is spelled out, an empty text is no gap. */
function isBlankValue(read: Read, found: Found): boolean | undefined {
  const { raw, layer, variable } = found;
  const { place, valueType } = variable;
  if (raw === null)
    return (
      layer.kind === "default" || (isTyped(layer) && (valueType?.input === "json" || valueType?.values?.includes(raw)))
    );
  if (raw !== "") return raw !== undefined;
  const isAllowed = (place.isItem && layer.isTree) || (place.options.allowEmpty ?? read.options.allowEmpty);
  if (isAllowed || !isTyped(layer)) return isAllowed;
  // No variable could give this value, unless it is also what an unset one gives.
  if (layer.kind !== "default" && variable.read(createDryRead(read.plan, { mode: modeOf(read) }), []) !== "")
    found.doubt = "is empty, which a variable cannot be: give the field allowEmpty";
  return true;
}

/** Takes a secret from the file that `NAME_FILE` names, if that is set. Returns `false` if both are. */
function followFile(read: Read, found: Found): boolean {
  const { variable, layer, name, raw } = found;
  const fileName = fileNamesOf(variable)[variable.names.indexOf(name)];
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
    read.isSet = true;
    report(read, variable.place, "invalid", `is set along with ${fileName}: unset one`, found);
    return false;
  }
  found.name = fileName;
  found.raw = readValueFile(read, fileName, String(path));
  if (!found.raw && !isBlankValue(read, found))
    warn(read, variable.place, "missing", "names an empty file, which counts as unset", found);
  return true;
}

/** Follows what was found to the text that it stands for: through references, a `NAME_FILE` and decryption. */
function follow(read: Read, found: Found): SearchResult {
  const { place } = found.variable;
  try {
    if (place.expand) expandReferences(read, found);
    if (place.sensitive && !followFile(read, found)) return FAILED;
    return plainText(read, found) || isBlankValue(read, found) ? found : undefined;
  } catch (thrown) {
    return reportUnreadable(read, place, thrown, found);
  }
}

/** What one of the layers has under one of a variable's names. */
function searchName(
  read: Read,
  variable: Variable,
  layers: readonly Layer[],
  layer: Layer,
  name: string,
): SearchResult {
  let raw: unknown;
  try {
    raw = layer.get(name);
  } catch (thrown) {
    return reportUnreadable(read, variable.place, thrown, { name, layer });
  }
  const isDirect = variable.mayRefer === false;
  if (raw === undefined && isDirect) return undefined;
  const found = { variable, layers, layer, name, raw, value: undefined, doubt: undefined, inputs: undefined };
  const isOwnText = isDirect && typeof raw === "string" && raw.length > 0 && !isCiphertext(raw);
  return isOwnText ? found : follow(read, found);
}

function searchAll(read: Read, variable: Variable, layers: readonly Layer[]): SearchResult {
  for (const layer of layers) {
    for (const name of variable.names) {
      const outcome = searchName(read, variable, layers, layer, name);
      if (outcome !== undefined) return outcome;
    }
  }
  return undefined;
}

/** The highest value that a variable has in some layers. */
export function search(read: Read, variable: Variable, layers: readonly Layer[]): SearchResult {
  // A Worker reads one layer at each request. Without the loops, that is 5% quicker.
  return layers.length === 1 && variable.names.length === 1
    ? searchName(read, variable, layers, layers[0] as Layer, variable.name)
    : searchAll(read, variable, layers);
}

/** A variable's default, which is one more layer. */
export function searchDefault(read: Read, variable: Variable): SearchResult {
  const { place } = variable;
  const byMode = place.defaultByMode;
  if (read.options.defaults === false || (place.default === undefined && !byMode) || isRequiredNow(read, place))
    return undefined;
  const computing = createFinding(variable, []);
  try {
    const mode = byMode ? modeOf(read) : "";
    const fallback = byMode && Object.hasOwn(byMode, mode) ? byMode[mode] : place.default;
    const value = typeof fallback === "function" ? fallback(contextOf(read, computing)) : fallback;
    const found = search(read, variable, [typedTree(value, "default")]);
    if (typeof found === "object") found.inputs = [...(computing.inputs ?? []), ...(found.inputs ?? [])];
    return found;
  } catch (thrown) {
    return reportUnreadable(read, place, thrown, undefined, [computing]);
  }
}

function isFormerName(place: Place, name: string | undefined): boolean {
  return !!place.options.deprecatedAliases?.some((old) => name === old || name === fileNameFor(place, old));
}

/** Notes that a source set a field. */
export function noteSet(read: Read, place: Place, at: At): void {
  read.isSet = true;
  const isRenamed = at.name !== place.name && isFormerName(place, at.name);
  const deprecated = isRenamed ? `rename it to ${place.name}` : place.deprecated;
  if (deprecated && !isTyped(at.layer))
    warn(read, place, "deprecated", deprecated === true ? "is deprecated" : `is deprecated: ${deprecated}`, at);
}

/** The outcome for a variable that nothing sets. `expected` says what to set it to. */
export function absent(
  read: Read,
  { variable, name, layers, doubt }: Finding,
  expected: string = variable.expected,
): undefined | typeof FAILED {
  const { place } = variable;
  const isByMode = isRequiredNow(read, place);
  if (place.optional && !isByMode) return undefined;
  const reason = isByMode ? `. It is required ${modesInWords(place.options.requiredIn as Modes)}` : "";
  const description = [place.options.description, doubt].filter(Boolean).join(". ");
  const layer = layers.find((each) => attempt(() => each.get(name, GUESS)) === "");
  const message = `is ${layer ? "empty" : "missing"}: set it to ${expected}${description ? ` (${description})` : ""}${reason}`;
  return report(read, place, "missing", message, { name, layer });
}
