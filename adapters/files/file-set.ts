import { ConfigError } from "../../core/problems/error.ts";
import type { Issue } from "../../core/problems/issue.ts";
import type { Limits } from "../../core/problems/limits.ts";
import type { HostFiles } from "../hosts/host.ts";
import { type FileChoice, readChosen } from "./read-file.ts";

/** Runs an action, adding a `ConfigError`'s issues to a list rather than throwing it. */
export function collect<T>(issues: Issue[], action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    for (const issue of error.issues) issues.push(issue);
    return undefined;
  }
}

/** Reads each file that is there and hands it to `use`. One bad file does not hide the next one's problems. */
export function readEach<Choice extends FileChoice, T>(
  files: HostFiles,
  choices: readonly Choice[],
  limits: Limits | undefined,
  issues: Issue[],
  use: (bytes: Uint8Array, path: string, choice: Choice) => T,
): T[] {
  return choices.flatMap(
    (choice) =>
      collect(issues, () => {
        const bytes = readChosen(files, choice, limits);
        return bytes && [use(bytes, choice.path, choice)];
      }) ?? [],
  );
}
