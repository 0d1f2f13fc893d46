import { ConfigError } from "../problems/error.ts";
import type { Issue, Warning } from "../problems/issue.ts";
import { readText, type TextOptions } from "../text/encoding.ts";
import { locator } from "../text/lines.ts";
import { type Scanned, syntaxError, syntaxWarning } from "./entry.ts";
import { scanDockerDialect } from "./scan-docker.ts";
import { scanDotenvDialect } from "./scan-dotenv.ts";
import { scanShellDialect } from "./scan-shell.ts";

/** Whose rules a text follows: ours, a POSIX shell's, or those of `docker run --env-file`. */
export type Dialect = "dotenv" | "shell" | "docker";

/** Options of {@link scanDotenv}. */
export interface ScanOptions extends TextOptions {
  /** Default: `"dotenv"`. */
  readonly dialect?: Dialect;
  /** Warnings become errors. */
  readonly strict?: boolean;
}

/** One assignment, as {@link scanDotenv} gives it. */
export interface DotenvEntry {
  readonly name: string;
  /** Without its quotes, and unexpanded. */
  readonly value: string;
  readonly line: number;
  /** The comment after the value, or else the comment lines right above it, without their `#`. */
  readonly comment?: string;
}

const SCANNERS = { dotenv: scanDotenvDialect, shell: scanShellDialect, docker: scanDockerDialect };

/** Decodes and scans a text, collecting its problems. Throws only if it cannot be read at all. */
export function scan(input: string | Uint8Array, options: ScanOptions): Scanned {
  const { label = ".env", dialect = "dotenv", limits } = options;
  if (!Object.hasOwn(SCANNERS, dialect)) throw new TypeError('dialect must be "dotenv", "shell" or "docker"');
  const warnings: Warning[] = [];
  const text = readText(input, label, { limits, onWarning: (warning) => warnings.push(warning) });
  const scanned: Scanned = { label, text, entries: [], issues: [], warnings };
  const nul = text.indexOf("\0");
  if (nul < 0) SCANNERS[dialect](scanned);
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

/** Warns of each name that a text assigns again. */
export function warnOfRepeats(scanned: Scanned): void {
  const lines = new Map<string, number>();
  for (const { name, line } of scanned.entries) {
    if (lines.has(name))
      syntaxWarning(scanned, name, `is also set on line ${lines.get(name)}; the last one wins`, line);
    lines.set(name, line);
  }
}

/** Hands the warnings of some texts to `onWarning`, and returns their issues, in line order. */
export function conclude(texts: readonly Pick<Scanned, "issues" | "warnings">[], options: ScanOptions): Issue[] {
  const byLine = (a: Warning, b: Warning): number => (a.origin?.line ?? 0) - (b.origin?.line ?? 0);
  return texts.flatMap(({ issues, warnings }) => {
    if (options.strict) return [...issues, ...(warnings as Issue[])].sort(byLine);
    if (options.onWarning) for (const warning of [...warnings].sort(byLine)) options.onWarning(warning);
    return [...issues].sort(byLine);
  });
}

/** Like {@link conclude}, but throws the issues. */
export function concludeOrThrow(texts: readonly Pick<Scanned, "issues" | "warnings">[], options: ScanOptions): void {
  if (texts.every(({ issues, warnings }) => !issues.length && !warnings.length)) return;
  const issues = conclude(texts, options);
  if (issues.length) throw new ConfigError(issues);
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
  concludeOrThrow([scanned], options);
  const { text, entries } = scanned;
  return entries.map(({ name, value, line, start, valueEnd, end }, at) => {
    const after = text.slice(valueEnd, end).trim().slice(1).trim();
    const comment = after || commentAbove(text.slice(entries[at - 1]?.end ?? 0, start)).trim();
    return comment && options.dialect !== "shell" ? { name, value, line, comment } : { name, value, line };
  });
}
