import { attempt } from "../problems/attempt.ts";
import type { Issue, Warning } from "../problems/issue.ts";
import type { Readable } from "../schema/field.ts";
import type { Read } from "../schema/node.ts";
import { fileNamesOf } from "../schema/variable.ts";
import { flatLayers } from "../sources/layer.ts";
import type { Source } from "../sources/source.ts";
import { deliverWarnings, execute, startRead } from "./execute.ts";
import { type ExplainedVariable, explainVariables } from "./explain-variables.ts";
import type { UnmarshalOptions } from "./unmarshal.ts";

/** What {@link explain} finds. Nothing in it is secret. */
export interface Explanation {
  readonly variables: readonly ExplainedVariable[];
  readonly issues: readonly Issue[];
  readonly warnings: readonly Warning[];
  /** The names in the sources that no field read. */
  readonly unused: readonly string[];
  /** Whether any source set any field. */
  readonly found: boolean;
}

function unusedNames({ layers, findings, otherNames }: Read): string[] {
  const variables = findings.map(({ variable }) => variable).filter(({ place }) => !place.isInFile);
  const asked = new Set([...variables.flatMap((each) => [...each.names, ...fileNamesOf(each)]), ...otherNames]);
  const listed = new Set(flatLayers(layers).flatMap((layer) => [...(attempt(() => layer.names?.()) ?? [])]));
  return [...listed].filter((name) => !asked.has(name));
}

/** The explanation of a read that is finished. */
export function explanationOf(read: Read): Explanation {
  const { issues, warnings } = read;
  const { variables, found } = explainVariables(read);
  return { variables, issues, warnings, unused: unusedNames(read), found };
}

/**
 * Reads like `unmarshal`, but tells where each value came from and what it hides. Bad configuration does not throw.
 *
 * @example
 * ```ts
 * import { dotenv, explain, port } from "envcodec";
 *
 * const { variables } = explain({ port: port() }, [{ PORT: "80" }, dotenv("PORT=3000")]);
 * variables[0]?.shadowed; // [{ label: ".env", line: 1 }]
 * ```
 */
export function explain<S extends Readable>(schema: S, source: Source, options?: UnmarshalOptions<S>): Explanation {
  const read = startRead(schema, options);
  execute(read, source);
  deliverWarnings(read);
  return explanationOf(read);
}
