import type { Read } from "../schema/node.ts";
import { tellOfDoubts } from "./doubts.ts";
import { tellOfUnforced } from "./forced.ts";
import { tellOfSharedNearMisses } from "./near-misses.ts";
import { unknownFieldOptions } from "./option-names.ts";

/** Looks through a finished read for what a loader warns of and a plain `unmarshal` does not. */
export function advise(read: Read): void {
  tellOfDoubts(read);
  tellOfUnforced(read);
  tellOfSharedNearMisses(read);
  for (const warning of unknownFieldOptions(read.plan)) read.warnings.push(warning);
}
