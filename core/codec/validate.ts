import type { Issue } from "../problems/issue.ts";
import type { Readable } from "../schema/field.ts";
import { createRead } from "../schema/read.ts";
import { report } from "../schema/report.ts";
import { typedTree } from "../sources/tree.ts";
import { planOf } from "./plan.ts";

const kindOf = (value: unknown): string => (Array.isArray(value) ? "list" : typeof value);

/** The issues of a value that already exists, such as one built or changed by hand. */
export function validate(schema: Readable, value: unknown): Issue[] {
  const read = createRead(planOf(schema), { defaults: false, "~anyMode": true });
  read.plan.root.read(read, [typedTree(value, "value")]);
  for (const { variable, layer, raw, doubt, value: made } of read.findings) {
    if (raw === "" && made === "" && doubt) report(read, variable.place, "invalid", doubt);
    // Reading takes text for any type, but "80" is no number.
    if (layer?.kind !== "value" || typeof raw === "object" || made === undefined || kindOf(made) === kindOf(raw))
      continue;
    report(read, variable.place, "invalid", `expected ${variable.expected}, got a ${kindOf(raw)}`);
  }
  return read.issues.map(({ origin: _, ...issue }) => issue);
}
