import { looseIssue } from "../problems/issue.ts";
import { flagTable } from "../schema/flag-names.ts";
import type { Read } from "../schema/node.ts";
import type { FlatLayer } from "../sources/layer.ts";
import type { Environment } from "../sources/source.ts";
import { view } from "../sources/view.ts";
import { flagMistakes } from "./mistakes.ts";
import { CommandLine, type Use, type Wording } from "./parse.ts";

/** Warns of each flag that belongs to a variant's branch which was not chosen. */
function warnOfUnused(uses: ReadonlyMap<string, Use>, { plan, findings, issues, warnings }: Read): void {
  if (issues.length) return;
  for (const [name, { label }] of uses) {
    const { branch } = plan.root.place.namesTaken.get(name)?.place ?? {};
    if (!branch || findings.some(({ variable }) => variable.place.name === name)) continue;
    warnings.push(looseIssue("unknown", label, `is not used unless ${branch.name} is ${branch.tag}`));
  }
}

function flagLayer(argv: readonly string[], read: Read, wording: Wording | undefined): FlatLayer {
  const { uses, issues } = new CommandLine(argv, flagTable(read.plan.variables), wording);
  for (const issue of issues) read.issues.push(issue);
  read.warnings.push(...flagMistakes(read.plan.variables));
  read.afterwards.push(() => warnOfUnused(uses, read));
  return {
    get: (name) => uses.get(name)?.texts.at(-1),
    uses: (name) => uses.get(name)?.texts ?? [],
    names: () => [],
    origin: (name) => ({ label: uses.get(name)?.label ?? "arguments" }),
  };
}

/**
 * A command line as a source, without the program's name. It only means something to a schema, which defines the flags.
 *
 * @example
 * ```ts
 * import { flags, port, unmarshal } from "envcodec";
 *
 * unmarshal({ port: port({ short: "p" }) }, [flags(["-p", "80"]), { PORT: "1" }]); // { port: 80 }
 * ```
 */
export function flags(argv: readonly string[]): Environment {
  return wordedFlags(argv, undefined);
}

/** The same, for a program whose users know nothing of its fields. */
export function wordedFlags(argv: readonly string[], wording: Wording | undefined): Environment {
  return view<Read>((read) => (read ? [flagLayer(argv, read, wording)] : []), "arguments");
}
