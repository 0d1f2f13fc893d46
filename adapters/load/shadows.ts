import { formatOrigin } from "../../core/problems/error.ts";
import { amended } from "../../core/problems/issue.ts";
import type { Read } from "../../core/schema/node.ts";
import { type FlatLayer, GUESS } from "../../core/sources/layer.ts";

/** Whether a file sets a name. Asking for the value might decrypt it. */
function sets(file: FlatLayer, name: string): boolean {
  return file.sets?.(name) ?? !!file.get(name, GUESS);
}

/** Whoever has mended a file and still gets the error needs to learn that a variable of the process hides that line. */
export function tellWhatIsShadowed(read: Read, files: readonly FlatLayer[]): void {
  const inProcess = read.findings.filter(({ layer }) => layer?.kind === "process" || layer?.kind === "restricted");
  const variables = new Map(inProcess.map(({ name, variable }) => [name, variable]));

  read.issues = read.issues.map((issue) => {
    const names = issue.code === "invalid" ? (variables.get(issue.name)?.names ?? []) : [];
    const [origin] = files.flatMap((file) => names.filter((name) => sets(file, name)).map((name) => file.origin(name)));
    if (!origin) return issue;
    return amended(issue, { message: `${issue.message.replace(/\.$/, "")}. It shadows ${formatOrigin(origin)}` });
  });
}
