import { ConfigError } from "../problems/error.ts";
import type { Issue, Warning } from "../problems/issue.ts";
import { readSettings, type TextOptions } from "../text/encoding.ts";
import { type Parsed, parsedScalar } from "../text/parsed.ts";
import { parsedSource } from "./document.ts";
import type { Environment } from "./source.ts";

/** A file format for documents. */
export interface Format {
  /** The file endings it is chosen for, such as `".yaml"`. */
  readonly extensions: readonly string[];
  /** Reads a document as a source. Throws a `ConfigError` with the line for a syntax error. */
  parse(input: string | Uint8Array, options?: TextOptions): Environment;
}

/** What came into a line with text that was pasted from a page, and is hard to see. */
function pastedFault(line: string): string | undefined {
  if (line.startsWith("```")) return "is a Markdown fence";
  return line.includes("\xa0") ? "holds a no-break space" : undefined;
}

function withPasteHint(issue: Issue, text: string): Issue {
  if (issue.code !== "syntax") return issue;
  const fault = pastedFault(text.split("\n", issue.origin?.line ?? 0).at(-1) ?? "");
  return fault ? { ...issue, message: `${issue.message}. The line ${fault}` } : issue;
}

const NOT_UTF8 =
  "is not UTF-8, and may be in Shift-JIS, GBK or Big5, where a part of a character looks like punctuation: save it as UTF-8";

/** Whether a syntax error stands where a byte beyond ASCII has one after it that such an encoding takes as its second half. */
function isInMisreadLine({ code, origin }: Issue, text: string): boolean {
  return code === "syntax" && /[^\0-\x7f][@[-`{-~]/.test(text.split("\n", origin?.line ?? 0).at(-1) ?? "");
}

/** Makes a format from a parser of text, adding the handling of encodings, sizes and empty files. */
export function defineFormat(
  extensions: readonly string[],
  parse: (text: string, label: string, limits: TextOptions["limits"]) => Parsed,
): Format {
  return {
    extensions,
    parse(input, options = {}) {
      const { label = "document", limits } = options;
      let misread: Warning | undefined;
      function onWarning(warning: Warning): void {
        misread = warning;
        options.onWarning?.(warning);
      }
      const text = readSettings(input, label, { limits, onWarning }).replace(/\r\n?/g, "\n");
      try {
        return parsedSource(text.trim() ? parse(text, label, limits) : parsedScalar(null), label);
      } catch (error) {
        throw error instanceof ConfigError
          ? new ConfigError(
              error.issues.map((issue) =>
                misread && isInMisreadLine(issue, text) ? { ...issue, message: NOT_UTF8 } : withPasteHint(issue, text),
              ),
            )
          : error;
      }
    },
  };
}
