import { flagMistakes } from "../flags/mistakes.ts";
import type { Read } from "../schema/node.ts";
import { tellOfDoubts } from "./doubts.ts";
import { idleOptions } from "./field-options.ts";
import { tellOfUnforced } from "./forced.ts";
import { tellOfSharedNearMisses } from "./near-misses.ts";
import { tellOfOuterDefault } from "./outer-defaults.ts";
import { tellOfUnsetMode } from "./unset-mode.ts";

/**
 * Looks through a finished read for what a loader warns of and a plain `unmarshal` does not.
 * An engine compiles a function at its first call, so a check is only called if it has something to look at.
 */
export function advise(read: Read): void {
  tellOfDoubts(read);
  if (read.options.force) tellOfUnforced(read);
  tellOfSharedNearMisses(read);
  const mode = read.findings.find(({ variable }) => variable.names.includes("NODE_ENV"));
  if (mode) tellOfUnsetMode(read, mode);
  for (const finding of read.findings)
    if (finding.variable.place.options.requiredIn && finding.layer?.kind === "default")
      tellOfOuterDefault(read, finding);
  for (const warning of idleOptions(read.plan)) read.warnings.push(warning);
  // A command line has told of them already.
  if (!read.layers.some((layer) => !layer.isTree && layer.uses))
    read.warnings.push(...flagMistakes(read.plan.variables));
}
