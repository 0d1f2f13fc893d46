import type { Host } from "../../hosts/host.ts";
import { toSettings } from "../../load/cascade.ts";
import type { LoadOptions } from "../../load/layers.ts";
import type { Place } from "../app/note.ts";
import { asExported } from "../app/own-loader.ts";
import type { Reading } from "../load.ts";

/** How to read the files that Vite reads, by our rules, under the variables that the user really set. */
export function readingInVite(host: Host, given: LoadOptions, { dir, mode }: Place): Reading {
  const dotenv = { dir: dir || ".", ...toSettings(given.dotenv ?? dir !== false) };
  return { host: asExported(host), options: { ...given, mode: given.mode ?? mode, dotenv } };
}
