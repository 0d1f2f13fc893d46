import { planOf } from "../../../core/codec/plan.ts";
import type { Issue, Path } from "../../../core/problems/issue.ts";
import type { Readable } from "../../../core/schema/field.ts";
import type { Finding, Plan } from "../../../core/schema/node.ts";
import { pathOf } from "../../../core/schema/place.ts";
import type { Host } from "../../hosts/host.ts";
import type { LoadOptions } from "../../load/layers.ts";

import { traceDecrypting } from "../load.ts";
import type { Outcome } from "../outcome.ts";
import { declaredSecrets, issueAt, leaksIn } from "./secrecy.ts";
import { toWire } from "./to-wire.ts";
import type { Wire } from "./wire.ts";

/** When public values are read: into the build, or by the server as it starts, so that one build serves every stage. */
export type PublicAt = "build" | "start";

/** A public schema's value, ready to be sent. It only counts if there are no issues. */
export interface PublicLoad extends Outcome {
  readonly wire: Wire;
}

/** The `publicAt` option. A slip in it would otherwise fix one stage's values in the build. */
export function isReadAtStart(publicAt: PublicAt = "build"): boolean {
  if (publicAt !== "build" && publicAt !== "start") throw new TypeError('publicAt must be "build" or "start"');
  return publicAt === "start";
}

/** A problem at some path within the value, under the name of the innermost variable that holds it. */
function issueWithin(findings: readonly Finding[], path: Path, message: string): Issue {
  const holders = findings.filter(({ variable }) => pathOf(variable.place).every((key, at) => key === path[at]));
  const holder = holders.at(-1);
  return holder ? issueAt(holder.variable, message, holder) : { code: "invalid", name: path.join("."), path, message };
}

/** The problems that a public schema has whatever its values are, for a build that does not read them. */
export function checkPublicSchema(schema: Readable, options: LoadOptions): Outcome {
  return { issues: declaredSecrets(planOf(schema, options.prefix)), warnings: [] };
}

/** Loads a schema whose value goes to the browser, and makes sure that no secret goes with it, the server's included. */
export function loadPublic(host: Host, schema: Readable, options: LoadOptions, server?: Plan): PublicLoad {
  const ofSchema = checkPublicSchema(schema, options);
  if (ofSchema.issues.length) return { ...ofSchema, wire: null };

  // A browser could not be told later that a value is missing.
  const { value, read } = traceDecrypting(host, schema, { ...options, deferMissing: false });
  if (read.issues.length) return { issues: read.issues, warnings: read.warnings, wire: null };

  const { issues, warnings } = leaksIn(read.plan, read.findings, server);
  if (issues.length) return { issues, warnings: read.warnings, wire: null };

  const wire = toWire(value, (path, reason) => void issues.push(issueWithin(read.findings, path, reason)));
  return { issues, warnings: [...read.warnings, ...warnings], wire };
}
