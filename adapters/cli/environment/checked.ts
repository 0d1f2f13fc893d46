import type { ExplainedVariable, Infer, Shape, Warning } from "envcodec";
import type { env } from "../library.ts";
import type { Options } from "../schema-file.ts";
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
  const schema = textSchema([...byHolder.keys()]);
  const found = Object.values(await snapshot.load(schema, variableLayers(options))) as (string | undefined)[];
  const { variables: foundRows } = await snapshot.explain(schema, variableLayers(options));

  const texts = new Map<string, string>();
  for (const [at, [name, row]] of [...byHolder].entries()) {
    const text = found[at];
    // A field with allowEmpty stops at an empty value, which lies above the one that was found here.
    if (text !== undefined) texts.set(name, hasSameOrigin(row, foundRows[at]) ? text : "");
  }
  return texts;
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
