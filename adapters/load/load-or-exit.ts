import { planOf } from "../../core/codec/plan.ts";
import { CommandLine } from "../../core/flags/parse.ts";
import { attempt } from "../../core/problems/attempt.ts";
import type { Infer, Readable } from "../../core/schema/field.ts";
import { flagTable } from "../../core/schema/flag-names.ts";
import { describe } from "../../core/usage/describe.ts";
import { type HelpOptions, renderHelp } from "../../core/usage/help.ts";
import type { Host } from "../hosts/host.ts";
import { fileNameOf } from "../hosts/paths.ts";
import { print, printingOutlet } from "../hosts/print.ts";
import { showingWarnings } from "../hosts/warnings.ts";
import { argsOf, type LoadOptions } from "./layers.ts";
import { safeLoad } from "./load.ts";

/** Loads, and answers `--help` or a problem by printing and exiting. */
export function loadOrExit<S extends Readable>(
  host: Host,
  schema: S,
  options: LoadOptions<S> & HelpOptions = {},
): Infer<S> {
  const argv = argsOf(host, options.args);
  if (argv && new CommandLine(argv, flagTable(planOf(schema, options.prefix).variables)).help) {
    const program = options.program ?? fileNameOf(attempt(() => host.programPath()) ?? "");
    print(host, 1, renderHelp(describe(schema, options), { program, intro: options.intro }));
    host.exit(0);
  }
  const result = showingWarnings(printingOutlet(host, options.onWarning), (onWarning) =>
    safeLoad(host, schema, { ...options, onWarning }),
  );
  if (result.ok) return result.value;
  print(host, 2, `${result.error.message}\n${argv ? "Run with --help for the options.\n" : ""}`);
  return host.exit(1);
}
