import { isRequiredNow, modesInWords } from "../schema/lookup.ts";
import type { Finding, Read } from "../schema/node.ts";
import type { Modes } from "../schema/options.ts";
import { warn } from "../schema/report.ts";

/** `requiredIn` turns off a field's own default. Warns if the default of a variant, list or map around it stood in. */
export function tellOfOuterDefault(read: Read, finding: Finding): void {
  const { place } = finding.variable;
  if (!isRequiredNow(read, place)) return;
  const modes = modesInWords(place.options.requiredIn as Modes);
  warn(
    read,
    place,
    "missing",
    `is required ${modes}, but took its value from the default of a field around it: set it`,
  );
}
