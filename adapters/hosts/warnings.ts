import { formatIssues } from "../../core/problems/error.ts";
import type { Warning } from "../../core/problems/issue.ts";

/** Past this many, the warnings that were shown are forgotten, so that a process that loads for ever does not grow. */
const MAX_REMEMBERED = 10_000;

const shown = /* @__PURE__ */ new Set<string>();

function isNew(warning: Warning): boolean {
  const line = formatIssues([warning]);
  if (shown.has(line)) return false;
  if (shown.size >= MAX_REMEMBERED) shown.clear();
  shown.add(line);
  return true;
}

/** The warnings of one load: the user's `onWarning` gets them, or else they are shown. */
export interface WarningOutlet {
  readonly onWarning: (warning: Warning) => void;
  /** Shows those that were kept and that this process has not shown before. */
  flush(): void;
}

/** Makes the outlet for one load. `show` gets text without a final line break. */
export function warningOutlet(
  own: WarningOutlet["onWarning"] | undefined,
  show: (text: string) => void,
): WarningOutlet {
  const kept: Warning[] = [];
  return {
    onWarning: own ?? ((warning) => void kept.push(warning)),
    flush() {
      const fresh = kept.splice(0).filter(isNew);
      if (fresh.length) show(`Configuration warnings:\n${formatIssues(fresh)}`);
    },
  };
}

/** Runs a load whose warnings go to an outlet, even if it throws. */
export function showingWarnings<T>(outlet: WarningOutlet, load: (onWarning: WarningOutlet["onWarning"]) => T): T {
  try {
    return load(outlet.onWarning);
  } finally {
    outlet.flush();
  }
}
