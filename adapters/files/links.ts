import { attempt } from "../../core/problems/attempt.ts";
import type { HostFiles } from "../hosts/host.ts";
import { folderOf, within } from "../hosts/paths.ts";

/** The file at the end of a chain of symbolic links, whether or not it exists. */
export function linkTarget(files: HostFiles, path: string): string {
  let target = path;
  for (let hops = 0; hops < 40 && files.permits?.(target) !== false; hops++) {
    const next = attempt(() => files.readLink(target));
    if (next === undefined) break;
    target = within(folderOf(target), next);
  }
  return target;
}
