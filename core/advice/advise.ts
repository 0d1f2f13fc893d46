import { flagMistakes } from "../flags/mistakes.ts";
import type { Read } from "../schema/node.ts";
import { tellOfDoubts } from "./doubts.ts";
import { idleOptions } from "./field-options.ts";
import { tellOfUnforced } from "./forced.ts";
import { tellOfSharedNearMisses } from "./near-misses.ts";
import { tellOfUnsetMode } from "./unset-mode.ts";

/** Looks through a finished read for what a loader warns of and a plain `unmarshal` does not. */
export function advise(read: Read): void {
  tellOfDoubts(read);
  tellOfUnforced(read);
  tellOfSharedNearMisses(read);
  tellOfUnsetMode(read);
  for (const warning of idleOptions(read.plan)) read.warnings.push(warning);
  // A command line has told of them already.
  if (!read.layers.some((layer) => !layer.isTree && layer.uses))
    read.warnings.push(...flagMistakes(read.plan.variables));
}
