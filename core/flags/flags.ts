import { flagTable } from "../schema/flag-names.ts";
import type { Read } from "../schema/node.ts";
import type { FlatLayer } from "../sources/layer.ts";
import type { Environment } from "../sources/source.ts";
import { view } from "../sources/view.ts";
import { CommandLine } from "./parse.ts";

function flagLayer(argv: readonly string[], read: Read): FlatLayer {
  const { uses, issues } = new CommandLine(argv, flagTable(read.plan.variables));
  for (const issue of issues) read.issues.push(issue);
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
  return view<Read>((read) => (read ? [flagLayer(argv, read)] : []), "arguments");
}
