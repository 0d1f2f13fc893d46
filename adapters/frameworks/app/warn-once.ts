import type { Warning } from "../../../core/problems/issue.ts";
import { fileNameOf } from "../../hosts/paths.ts";
import type { LoadOptions } from "../../load/layers.ts";
import { conclude, type Outcome } from "../outcome.ts";
import { checksumOf } from "./checksum.ts";
import { leaveNote, readNote } from "./note.ts";

/** A variable has to stay small. Past this many, the oldest warnings may be given again. */
const MAX_REMEMBERED = 2000;

function markOf({ name, message, origin }: Warning): number {
  // Two passes may reach one file by different paths.
  return checksumOf([name, message, fileNameOf(origin?.label ?? ""), origin?.line].join());
}

/**
 * Like `conclude`, without the warnings that this process has given, or the one that started it. Outside a build, an
 * `onWarning` still gets all, as it does from `load`.
 */
export function concludeOnce(
  outcomes: readonly Outcome[],
  onWarning: LoadOptions["onWarning"],
  isBuild: boolean,
): void {
  if (onWarning && !isBuild) {
    conclude(outcomes, onWarning);
    return;
  }
  const given = new Set(readNote("WARNED"));
  const fresh = outcomes.flatMap(({ warnings }) => warnings).filter((warning) => !given.has(markOf(warning)));
  if (fresh.length) leaveNote("WARNED", [...given, ...fresh.map(markOf)].slice(-MAX_REMEMBERED));
  conclude([{ issues: outcomes.flatMap(({ issues }) => issues), warnings: fresh }], onWarning);
}
