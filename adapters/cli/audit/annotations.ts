import { relative, resolve, sep } from "node:path";
import type { Findings } from "./findings.ts";

interface Located {
  readonly file: string;
  readonly line?: number | undefined;
  readonly column?: number | undefined;
}

const escapeText = (text: string): string => text.replace(/[%\r\n]/g, encodeURIComponent);
const escapeProperty = (text: string): string => text.replace(/[%\r\n:,]/g, encodeURIComponent);

/** The findings as GitHub Actions' workflow commands. Their paths start at the checkout, wherever the step runs. */
export function annotations(findings: Findings, workspace: string): string[] {
  function annotation(level: string, { file, line, column }: Located, message: string): string {
    const path = relative(workspace, resolve(file)).replaceAll(sep, "/");
    const properties = [`file=${escapeProperty(path)}`, line && `line=${line}`, column && `col=${column}`];
    return `::${level} ${properties.filter(Boolean).join(",")}::${escapeText(message)}`;
  }
  const { comparedWith, undeclared, direct, computed, unused, skipped } = findings;
  return [
    ...undeclared.map((each) =>
      annotation("error", each, `${each.name} is not declared in ${comparedWith}. ${each.suggestion}`),
    ),
    ...direct.map((each) =>
      annotation("error", each, `${each.name} is read directly. Take it from the loaded configuration.`),
    ),
    ...skipped.map((each) => annotation("warning", each, `envcodec audit skipped this, as ${each.reason}.`)),
    ...computed.map((each) => annotation("notice", each, "This variable's name is computed, so it cannot be checked.")),
    ...unused.map((each) => annotation("notice", each, `${each.name} is never read by name.`)),
  ];
}
