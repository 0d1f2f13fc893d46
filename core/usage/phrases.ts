import { modesInWords } from "../schema/lookup.ts";
import type { VariableDescription } from "./describe.ts";

/** Whether a variable must be set, in words. */
export function requirement(row: VariableDescription): string {
  return circumstances(row) ?? (row.required ? "yes" : "no");
}

function modesOf({ requiredIn, requiredExceptIn: except }: VariableDescription): string | undefined {
  if (except) return modesInWords({ except });
  return requiredIn?.length ? modesInWords(requiredIn) : undefined;
}

/** When a variable must be set, if that is only in some cases: `"in production"`, `"if DRIVER is s3"`. */
export function circumstances(row: VariableDescription): string | undefined {
  const { required, condition } = row;
  const inModes = modesOf(row);
  const ifSo = condition && (required || inModes) && `if ${condition}`;
  return [inModes, ifSo].filter(Boolean).join(required ? ", or " : ", ") || undefined;
}

/** A variable's type, marked if it is secret. */
export function typeWords({ type, sensitive }: VariableDescription): string {
  return sensitive ? `${type}, secret` : type;
}

/** A default as it is shown. */
export function shownDefault(row: VariableDescription): string {
  return row.default === "" ? '""' : (row.default ?? "");
}

/** A variable's description, then its defaults by mode, example, aliases and deprecation, on one line. */
export function remarks({
  description,
  example,
  aliases,
  deprecatedAliases = [],
  deprecated,
  defaultByMode = {},
}: VariableDescription): string {
  const byMode = Object.entries(defaultByMode).map(([mode, text]) =>
    text === null ? `no default in ${mode}` : `default in ${mode}: ${text || '""'}`,
  );
  const current = aliases.filter((alias) => !deprecatedAliases.includes(alias));
  const notes = [
    ...byMode,
    example && `example: ${example}`,
    current.length > 0 && `also ${current.join(", ")}`,
    deprecatedAliases.length > 0 && `formerly ${deprecatedAliases.join(", ")}`,
    deprecated && (deprecated === true ? "deprecated" : `deprecated: ${deprecated}`),
  ].filter(Boolean);
  return [description, notes.length > 0 && `(${notes.join("; ")})`].filter(Boolean).join(" ").replace(/\s+/g, " ");
}
