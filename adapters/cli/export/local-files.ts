import type { Scanned } from "../../../core/dotenv/entry.ts";
import { looseIssue, type Warning } from "../../../core/problems/issue.ts";
import type { Host } from "../../hosts/host.ts";
import { toSettings } from "../../load/cascade.ts";
import { scannedStack } from "../environment/scanned-stack.ts";
import type { Options } from "../inputs/schema-file.ts";

/** Where a variable's value is typed, and the names that it refers to. */
interface Definition {
  readonly file: Scanned;
  readonly line: number;
  readonly references: readonly string[];
}

/** The assignment that counts for each name: the last one with a value. */
function definitionsIn(files: readonly Scanned[]): Map<string, Definition> {
  const definitions = new Map<string, Definition>();
  for (const file of files) {
    for (const { name, value, template = "", line } of file.entries) {
      const references = [...template.matchAll(/\$\{?(\w+)/g)].map(([, other = ""]) => other);
      if (value) definitions.set(name, { file, line, references });
    }
  }
  return definitions;
}

/** Warns of each of some variables that comes from one of the cascade's `.local` files, itself or through a reference. */
export function localFileWarnings(host: Host, options: Options, names: Iterable<string>): Warning[] {
  const settings = toSettings(options.dotenv ?? false);
  // A file that is named was chosen on purpose.
  if (settings.path !== undefined) return [];
  const { files, process } = scannedStack(host, options);
  if (!files.some(({ label }) => label.endsWith(".local"))) return [];
  const definitions = definitionsIn(files);
  const isReplaced = (name: string): boolean =>
    !options.override && options.environment !== false && !!process.lookup(name);

  return [...names].flatMap((name) => {
    const sources = new Set([name]);
    for (const source of sources) {
      const definition = isReplaced(source) ? undefined : definitions.get(source);
      if (!definition) continue;
      const { file, line, references } = definition;
      for (const other of references) sources.add(other);
      if (!file.label.endsWith(".local")) continue;
      const what = source === name ? "comes from" : `refers to ${source}, which comes from`;
      const message = `${what} a file for this machine alone, and is exported: to leave that file out, use --dotenv`;
      return looseIssue("source", name, message, { label: file.label, line });
    }
    return [];
  });
}
