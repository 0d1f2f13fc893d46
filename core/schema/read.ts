import { isTyped, type Layer } from "../sources/layer.ts";
import type { Finding, Found, Plan, Read, Variable } from "./node.ts";
import type { ReadOptions } from "./options.ts";

/** What a node gives in place of a value once it has reported an issue. Every copy of the library has the same one. */
export const FAILED: unique symbol = /* @__PURE__ */ Symbol.for("envcodec.failed");

/** The state for a new read, with no layers yet. */
export function createRead(plan: Plan, options: Read["options"], assumed?: Read["assumed"]): Read {
  return {
    plan,
    isSecretName: plan.isSecretName,
    options,
    layers: [],
    findings: [],
    otherNames: [],
    issues: [],
    warnings: [],
    afterwards: [],
    isSet: false,
    deferred: 0,
    expanded: 0,
    assumed,
    listings: [],
  };
}

/** A read that opens no file and waits for nothing. In place of what those would give, it takes the `assumed` values. */
export function createDryRead(plan: Plan, options: ReadOptions, assumed: Read["assumed"] = new Map()): Read {
  return createRead(plan, { ...options, "~anyMode": true }, assumed);
}

/** A finding in which nothing is found yet. */
export function createFinding(variable: Variable, layers: readonly Layer[]): Finding {
  const { name } = variable.place;
  return {
    variable,
    layers,
    layer: undefined,
    name,
    raw: undefined,
    value: undefined,
    doubt: undefined,
    inputs: undefined,
  };
}

/** Adds such a finding to a read. */
export function addFinding(read: Read, variable: Variable, layers: readonly Layer[]): Finding {
  const finding = createFinding(variable, layers);
  read.findings.push(finding);
  return finding;
}

/** Fills in a finding that was made before its search. */
export function fillFinding(finding: Finding, { layer, name, raw, inputs }: Found): void {
  finding.layer = layer;
  finding.name = name;
  finding.raw = raw;
  finding.inputs = inputs;
}

/** Whether what was found is a finished value. A default may also be given as text, which is still to be parsed. */
export function isFinished({ layer, raw }: Finding): boolean {
  return isTyped(layer) && !(layer?.kind === "default" && typeof raw === "string");
}

/** Whether anything but a default set a finding, or one of a composite's parts. */
export function isGiven({ layer, inputs = [], variable }: Finding): boolean {
  if (variable.place.isInFile) return false;
  return (!!layer && layer.kind !== "default") || (!!variable.parts && inputs.some((part) => part.layer));
}
