import { flagTable } from "../schema/flag-names.ts";
import type { Layer } from "../sources/layer.ts";
import type { Environment } from "../sources/source.ts";
import { view } from "../sources/view.ts";
import { CommandLine } from "./parse.ts";

/** A command line as a source, without the program's name. It only means something to a schema, which defines the flags. */
export function flags(argv: readonly string[]): Environment {
  return view((run) => {
    if (!run) return [];
    const { uses, issues } = new CommandLine(argv, flagTable(run.plan.variables));
    for (const issue of issues) run.issues.push(issue);
    const layer: Layer = {
      repeats: (name) => uses.get(name)?.texts ?? [],
      names: () => [],
      origin: (name) => ({ label: uses.get(name)?.label ?? "arguments" }),
      get: (name) => uses.get(name)?.texts.at(-1),
    };
    return [layer];
  }, "arguments");
}
