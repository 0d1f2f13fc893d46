import type { ExplainedVariable, Explanation, Infer, Shape, Source, Warning } from "envcodec";
import type { Options } from "../inputs/schema-file.ts";
import type { env } from "../library.ts";
import { textSchema, variableLayers } from "./text-schema.ts";

/** One reading of each file and store. */
export type Snapshot = ReturnType<typeof env.snapshot>;

/** A configuration that passed its schema. */
export interface Checked {
  readonly schema: Shape;
  readonly options: Options;
  readonly value: Infer<Shape>;
  readonly rows: readonly ExplainedVariable[];
  /** The text that was read, by the name that held it. What came from a document or a default has none. */
  readonly texts: ReadonlyMap<string, string>;
}

/** The name that held a row's value. */
export function holderOf({ name, via }: ExplainedVariable): string {
  return via ?? name;
}

/** Whether a source gave a row its value. */
export function isSet({ origin }: ExplainedVariable): boolean {
  return origin !== undefined && origin.label !== "default";
}

function hasSameOrigin(one: ExplainedVariable, other: ExplainedVariable | undefined): boolean {
  return one.origin?.label === other?.origin?.label && one.origin?.line === other?.origin?.line;
}

/** An explanation shows no secret and nothing long, so the same layers are read again as plain text. */
async function textsOf(
  snapshot: Snapshot,
  rows: readonly ExplainedVariable[],
  options: Options,
): Promise<Map<string, string>> {
  const byHolder = new Map(rows.filter(isSet).map((row) => [holderOf(row), row]));
  const layers = variableLayers(options);
  const { variables: asText, issues } = await snapshot.explain(textSchema([...byHolder.keys()]), layers);
  // A store may hold a list under a name, and a field with allowEmpty may have stopped above the text found here.
  const notText = new Set(issues.map(({ name }) => name));
  const exact = asText.filter((row) => !notText.has(row.name) && hasSameOrigin(row, byHolder.get(row.name)));
  const names = exact.map(({ name }) => name);
  const texts = Object.values(await snapshot.load(textSchema(names), layers));
  return new Map(names.map((name, at) => [name, (texts[at] as string | undefined) ?? ""]));
}

/** Loads a schema, and finds the texts that made its value. Throws a `ConfigError` if there is none. */
export async function checkConfiguration(
  snapshot: Snapshot,
  schema: Shape,
  options: Options,
  onWarning: (warning: Warning) => void,
): Promise<Checked> {
  const value = await snapshot.load(schema, { ...options, onWarning });
  const { variables: rows } = await snapshot.explain(schema, { ...options, validate: false, onWarning: undefined });
  return { schema, options, value, rows, texts: await textsOf(snapshot, rows, options) };
}

/** How a schema reads some variables by themselves, as it would in the process that gets them. */
export function explainAlone(snapshot: Snapshot, { schema, options }: Checked, sources: Source): Promise<Explanation> {
  const { prefix, allowEmpty, readFile, limits } = options;
  return snapshot.explain(schema, {
    prefix,
    allowEmpty,
    readFile,
    limits,
    sources,
    environment: false,
    validate: false,
  });
}
