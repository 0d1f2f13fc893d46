import { throwIssues } from "../problems/error.ts";
import { isMissing } from "../problems/issue.ts";
import type { Readable } from "../schema/field.ts";
import type { Read } from "../schema/node.ts";
import type { ReadOptions } from "../schema/options.ts";
import { createRead } from "../schema/read.ts";
import { wantsUnknown } from "../sources/context.ts";
import type { AsyncSource } from "../sources/source.ts";
import { toLayers } from "../sources/to-layers.ts";
import { typedTree } from "../sources/tree.ts";
import { addHints, warnOfUsualNames } from "./hints.ts";
import { planOf } from "./plan.ts";

/** The state for reading a schema. */
export function startRead(schema: Readable, options: ReadOptions = {}): Read {
  return createRead(planOf(schema, options.prefix), options);
}

/** The one reading path. The value only counts if `read.issues` stays empty. */
export function execute(read: Read, source: AsyncSource): unknown {
  const { base, force } = read.options;
  const layers = toLayers(source, read);
  if (base) layers.push(typedTree(base, "base"));
  if (force) layers.unshift(typedTree(force, "force"));
  read.layers = layers;
  const value = read.plan.root.read(read, layers);
  if (wantsUnknown(read) || read.issues.some(isMissing)) addHints(read);
  if (read.plan.oddlyNamed.length) warnOfUsualNames(read);
  for (const action of read.afterwards) action(read);
  return value;
}

/** Hands a finished read's warnings to `onWarning`. */
export function deliverWarnings({ options, warnings }: Read): void {
  for (const warning of warnings) options.onWarning?.(warning);
}

/** Hands on a finished read's warnings, and then throws its issues, if it has any. */
export function concludeRead(read: Read): void {
  deliverWarnings(read);
  throwIssues(read.issues);
}
