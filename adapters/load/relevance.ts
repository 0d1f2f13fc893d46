import type { Scanned } from "../../core/dotenv/entry.ts";
import type { Warning } from "../../core/problems/issue.ts";
import type { Read } from "../../core/schema/node.ts";
import { referencesIn } from "../../core/text/substitute.ts";

/** The names that a read took from any layer, and those that their lines refer to. */
function namesRead({ findings, otherNames }: Read, files: readonly Scanned[]): Set<string> {
  const references = new Map<string, string[]>();
  for (const { text, entries } of files) {
    for (const { name, valueStart, valueEnd } of entries) {
      const words = referencesIn(text.slice(valueStart, valueEnd));
      if (words.length) references.set(name, [...(references.get(name) ?? []), ...words]);
    }
  }
  // The mode chooses the files, and so is read by every load.
  const names = new Set([
    "NODE_ENV",
    ...otherNames,
    ...findings.flatMap(({ name, variable }) => [name, ...variable.names]),
  ]);
  for (const name of names)
    for (const other of references.get(name) ?? []) names.add(other).add(other.split(".")[0] as string);
  return names;
}

/** Drops the warnings about lines that the schema does not read. Those may be another program's, as in a monorepo. */
export function dropWarningsOfUnread(read: Read, files: readonly Scanned[], ofFiles: readonly Warning[]): void {
  const wanted = namesRead(read, files);
  const unread = new Set(ofFiles.filter(({ name, origin }) => name !== origin?.label && !wanted.has(name)));
  for (const warning of read.warnings.splice(0)) if (!unread.has(warning)) read.warnings.push(warning);
}
