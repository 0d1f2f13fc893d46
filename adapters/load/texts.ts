// What a finished read was given, for whoever hands it on.
import { plainText } from "../../core/schema/lookup.ts";
import type { Finding, Read, Variable } from "../../core/schema/node.ts";

/** All that went into one of a schema's own variables, or into the items within it. */
export interface Intake {
  readonly own: Finding;
  /** The findings that a source set. A composite has one for each of its parts. */
  readonly given: readonly Finding[];
}

function givenIn(finding: Finding): Finding[] {
  const { variable, inputs = [] } = finding;
  const all = variable.parts ? [finding, ...inputs] : [finding];
  return all.filter(({ layer }) => layer && layer.kind !== "default" && !variable.place.isInFile);
}

/** The intake of each of the schema's own variables that a read came to. */
export function intakesOf({ findings, plan }: Read): Map<Variable, Intake> {
  const intakes = new Map<Variable, Intake>();
  let given: Finding[] = [];
  // The findings of items follow that of their list or map.
  for (const finding of findings) {
    if (finding.variable.place.siblings === plan.variables) {
      given = [];
      intakes.set(finding.variable, { own: finding, given });
    }
    given.push(...givenIn(finding));
  }
  return intakes;
}

/** The text of the variable that set a finding: decrypted, but before any `expand` or `NAME_FILE` was followed. */
function textOf(read: Read, finding: Finding): string | undefined {
  const { layer, name } = finding;
  if (!layer || layer.isTree || layer.uses) return undefined;
  const raw = plainText(read, { ...finding, raw: layer.get(name), inputs: undefined });
  return typeof raw === "object" ? undefined : String(raw);
}

/** The texts that a read took, by the names that held them. Documents, flags and defaults have none. */
export function textsOf(read: Read): Map<string, string> {
  const texts = new Map<string, string>();
  for (const finding of read.findings.flatMap(givenIn)) {
    const text = textOf(read, finding);
    if (text !== undefined) texts.set(finding.name, text);
  }
  return texts;
}
