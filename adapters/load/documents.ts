import { isDotenvName } from "../../core/dotenv/file-names.ts";
import { fail } from "../../core/problems/error.ts";
import type { Issue, Warning } from "../../core/problems/issue.ts";
import type { Limits } from "../../core/problems/limits.ts";
import { defineFormat, type Format } from "../../core/sources/format.ts";
import type { Environment } from "../../core/sources/source.ts";
import { parseJson } from "../../core/text/parse-json.ts";
import { readEach } from "../files/file-set.ts";
import type { FileChoice } from "../files/read-file.ts";
import type { HostFiles } from "../hosts/host.ts";
import { fileNameOf } from "../hosts/paths.ts";
import { toChoices } from "./cascade.ts";

const JSON_FORMAT: Format = /* @__PURE__ */ defineFormat([".json"], parseJson);

const IMPORTS: Readonly<Record<string, string>> = {
  ".yaml": "yaml",
  ".yml": "yaml",
  ".toml": "toml",
  ".xml": "xml",
  ".jsonc": "jsonc",
};

/** A config file. One whose extension does not tell its format names that. */
export type DocumentPath =
  string | URL | { readonly path: string | URL; readonly optional?: boolean; readonly format?: Format };

/** One or several config files in their plain form. */
function documentChoices(given: DocumentPath | readonly DocumentPath[]): (FileChoice & { format?: Format })[] {
  return ([given].flat() as DocumentPath[]).flatMap((file) =>
    toChoices(file).map((choice) => ({ ...choice, format: (file as { format?: Format }).format })),
  );
}

/** The format for a file, by its extension. A file without one is TOML. */
function formatFor(path: string, formats: readonly Format[]): Format {
  const name = fileNameOf(path).toLowerCase();
  if (isDotenvName(name)) fail("source", path, "is a .env file: name it under dotenv, not files", { label: path });
  const dot = name.lastIndexOf(".");
  const extension = dot > 0 ? name.slice(dot) : ".toml";
  const format = [...formats, JSON_FORMAT].find(({ extensions }) => extensions.includes(extension));
  if (format) return format;
  const entry = IMPORTS[extension];
  const fix = entry
    ? `import { ${entry} } from "envcodec/${entry}" and pass formats: [${entry}]`
    : "use .json, .jsonc, .yaml, .toml or .xml, or name its format, as in { path, format: xml }";
  return fail("source", path, `has no matching format: ${fix}`, { label: path });
}

/** Which config files to read, and how. */
export interface DocumentOptions {
  readonly files?: DocumentPath | readonly DocumentPath[] | undefined;
  readonly formats?: readonly Format[] | undefined;
  readonly limits?: Limits | undefined;
}

/** The config files that could be read, highest first, and what was wrong or doubtful in any. */
export interface Documents {
  readonly sources: readonly Environment[];
  readonly issues: readonly Issue[];
  readonly warnings: readonly Warning[];
}

/** What a load without config files has. */
export const NO_DOCUMENTS: Documents = { sources: [], issues: [], warnings: [] };

/** Reads and parses some config files. */
export function readDocuments(from: HostFiles, { files = [], formats = [], limits }: DocumentOptions): Documents {
  const issues: Issue[] = [];
  const warnings: Warning[] = [];
  const onWarning = (warning: Warning): void => void warnings.push(warning);
  const sources = readEach(from, documentChoices(files), limits, issues, (bytes, label, { format }) =>
    (format ?? formatFor(label, formats)).parse(bytes, { label, limits, onWarning }),
  );
  return { sources: sources.reverse(), issues, warnings };
}
