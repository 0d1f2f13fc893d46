import { tellOfNearMissesInFiles } from "../advice/near-misses.ts";
import type { DotenvOptions } from "../dotenv/parse.ts";
import { dotenvLayers } from "../dotenv/source.ts";
import type { Read } from "../schema/node.ts";
import type { Environment } from "../sources/source.ts";
import { view } from "../sources/view.ts";

/** A `.env` text as a source that remembers file and line. Without `onWarning`, its warnings go to each read of it. */
export function dotenv(input: string | Uint8Array, options: DotenvOptions = {}): Environment {
  const layersFor = dotenvLayers(input, options);
  return view<Read>((read) => {
    read?.afterwards.push(() => tellOfNearMissesInFiles(read));
    return layersFor(read);
  }, options.label ?? ".env");
}
