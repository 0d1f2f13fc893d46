import type { Issue } from "../problems/issue.ts";
import type { Layer } from "../sources/layer.ts";
import { warnOfDoubts } from "./doubts.ts";
import type { Scanned } from "./entry.ts";
import { inherit, type ScanOptions, takeProblems } from "./scan.ts";

/** What stacked files came to. The result only counts if there are no issues. */
export interface Processed<T> {
  readonly result: T;
  readonly issues: readonly Issue[];
}

/**
 * The steps that follow the scan of some stacked files, in their order. Names that stand alone take their values,
 * doubts are noted, `resolve` expands and decrypts what its caller needs, and the warnings are handed on.
 */
export function processFiles<T>(
  files: readonly Scanned[],
  environment: readonly Layer[],
  options: ScanOptions,
  resolve: () => T,
): Processed<T> {
  for (const file of files) if (file.inherited.length) inherit(file, environment);
  if (options.onWarning || options.strict) files.forEach(warnOfDoubts);
  const result = resolve();
  return { result, issues: takeProblems(files, options) };
}
