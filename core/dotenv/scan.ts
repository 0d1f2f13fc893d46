import { throwIssues } from "../problems/error.ts";
import type { Issue, Warning } from "../problems/issue.ts";
import { GUESS, type Layer } from "../sources/layer.ts";
import { firstText } from "../sources/view.ts";
import { readSettings, type TextOptions } from "../text/encoding.ts";
import { locator } from "../text/lines.ts";
import { type Dialect, emptyScan, ofDialect, type Scanned, syntaxError, syntaxWarning } from "./entry.ts";
import { scanComposeDialect } from "./scan-compose.ts";
import { scanDockerDialect } from "./scan-docker.ts";
import { scanDotenvDialect } from "./scan-dotenv.ts";
import { scanShellDialect } from "./scan-shell.ts";
import { scanSystemdDialect } from "./scan-systemd.ts";

/** Options of {@link scanDotenv}. */
export interface ScanOptions extends TextOptions {
  /** Default: `"dotenv"`. */
  readonly dialect?: Dialect | undefined;
  /** Warnings become errors. */
  readonly strict?: boolean | undefined;
}

/** One assignment, as {@link scanDotenv} gives it. */
export interface DotenvEntry {
  readonly name: string;
  /** Without its quotes, and unexpanded. */
  readonly value: string;
  readonly line: number;
  /** The comment after the value, or else the comment lines right above it, without their `#`. Only in the `.env` and Docker dialects. */
  readonly comment?: string;
}

const SCANNERS = {
  dotenv: scanDotenvDialect,
  shell: scanShellDialect,
  docker: scanDockerDialect,
  compose: scanComposeDialect,
  systemd: scanSystemdDialect,
};

/** Decodes and scans a text, collecting its problems. Throws only if it cannot be read at all. */
export function scan(input: string | Uint8Array, options: ScanOptions): Scanned {
  const { label = ".env", dialect = "dotenv", limits } = options;
  const scanDialect = ofDialect(SCANNERS, dialect);
  const warnings: Warning[] = [];
  const text = readSettings(input, label, { limits, onWarning: (warning) => warnings.push(warning) });
  const scanned = emptyScan(label, text, dialect, warnings);
  const nul = text.indexOf("\0");
  if (nul < 0) scanDialect(scanned);
  else {
    const { line, column } = locator(text)(nul);
    syntaxError(
      scanned,
      undefined,
      "holds a NUL character, as binary data or partly UTF-16 text does: save it as UTF-8",
      line,
      column,
    );
  }
  return scanned;
}

/** Gives the names that stand alone, as Docker and Compose allow, their values from the environment. */
export function inherit(scanned: Scanned, environment: readonly Layer[]): void {
  for (const entry of scanned.inherited.splice(0)) {
    const value = firstText(environment, entry.name, GUESS);
    if (value !== undefined) scanned.entries.push({ ...entry, value });
    else syntaxWarning(scanned, undefined, 'has a name with no "=" that is not set, and so is skipped', entry.line);
  }
  scanned.entries.sort((a, b) => a.line - b.line);
}

/** Hands the warnings of some texts to `onWarning`, and returns their issues, in line order. */
export function takeProblems(texts: readonly Pick<Scanned, "issues" | "warnings">[], options: ScanOptions): Issue[] {
  if (texts.every(({ issues, warnings }) => !issues.length && !warnings.length)) return [];
  const byLine = (a: Warning, b: Warning): number => (a.origin?.line ?? 0) - (b.origin?.line ?? 0);
  return texts.flatMap((text) => {
    const { issues } = text;
    // They are taken, since a file that is resolved bit by bit hands on later ones too.
    const warnings = text.warnings.splice(0);
    if (options.strict) return [...issues, ...(warnings as Issue[])].sort(byLine);
    if (options.onWarning) for (const warning of warnings.sort(byLine)) options.onWarning(warning);
    return [...issues].sort(byLine);
  });
}

/** Like {@link takeProblems}, but throws the issues. */
export function takeProblemsOrThrow(
  texts: readonly Pick<Scanned, "issues" | "warnings">[],
  options: ScanOptions,
): void {
  throwIssues(takeProblems(texts, options));
}

function commentAbove(gap: string): string {
  const lines = gap.split(/\r\n?|\n/).slice(0, -1);
  let first = lines.length;
  while (/^\s*[#;]/.test(lines[first - 1] ?? "")) first--;
  return lines
    .slice(first)
    .map((line) => line.replace(/^\s*[#;]+/, "").trim())
    .join("\n");
}

/** The assignments of a `.env` text in order, repeated names included, with nothing expanded. */
export function scanDotenv(input: string | Uint8Array, options: ScanOptions = {}): DotenvEntry[] {
  const scanned = scan(input, options);
  inherit(scanned, []);
  takeProblemsOrThrow([scanned], options);
  const { text, entries, dialect } = scanned;
  const keepsComments = dialect === "dotenv" || dialect === "docker";
  return entries.map(({ name, value, line, start, valueEnd, end }, at) => {
    const after = text.slice(valueEnd, end).trim().slice(1).trim();
    const comment = after || commentAbove(text.slice(entries[at - 1]?.end ?? 0, start)).trim();
    return comment && keepsComments ? { name, value, line, comment } : { name, value, line };
  });
}
