// The mode is what a source says `NODE_ENV` is. The default of a field of that name has no say in it.
import { difference } from "../data/difference.ts";
import { isRequiredNow, modeOf } from "../schema/lookup.ts";
import type { Finding, Read } from "../schema/node.ts";
import { isWithin } from "../schema/place.ts";
import { warn } from "../schema/report.ts";
import { isTyped } from "../sources/layer.ts";

/** Whether a variable that no source set would have come out otherwise in a mode. */
function dependsOn(mode: string, read: Read, { variable: { place }, layer }: Finding): boolean {
  if (layer && layer.kind !== "default") return false;
  const inMode = { ...read, options: { ...read.options, mode } };
  const differs = isWithin(place, (each) => isRequiredNow(inMode, each) !== isRequiredNow(read, each));
  const { default: fallback, defaultByMode = {} } = place.options;
  return differs || (Object.hasOwn(defaultByMode, mode) && !!difference(defaultByMode[mode], fallback));
}

/** Warns if the field of `NODE_ENV` gives a mode, while the read had none and that made a difference. */
export function tellOfUnsetMode(read: Read, own: Finding): void {
  if (typeof own.value !== "string" || (own.layer && !isTyped(own.layer)) || read.options.mode !== undefined) return;
  const mode = own.value;
  const affected = modeOf(read) === "" && read.findings.find((finding) => dependsOn(mode, read, finding));
  if (!affected) return;
  const message = `is unset, and a default sets no mode, so ${affected.variable.name} was read without one: set NODE_ENV, or pass mode`;
  warn(read, own.variable.place, "missing", message, { name: "NODE_ENV", layer: undefined });
}
