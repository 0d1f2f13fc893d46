import type { Explanation, Warning } from "envcodec";
import { type Command, command, toggle } from "../command.ts";
import { inputFlags, layersOf } from "../inputs.ts";
import { env } from "../library.ts";
import { Failure, noteIssues, noteWarnings, print, printJson } from "../output.ts";
import { requireSchema } from "../schema-file.ts";

const flags = {
  name: env.string({ optional: true, position: 1, flag: false }),
  ...inputFlags,
  json: toggle("Print the result as JSON"),
};

/** The part of an explanation about one variable, group or collection, given by its name or its path. */
function narrow(explanation: Explanation, wanted: string): Explanation {
  const starts = (text: string, separator: string): boolean =>
    `${text}${separator}`.toLowerCase().startsWith(`${wanted}${separator}`.toLowerCase());
  const head = explanation.variables.find(({ name }) => name === wanted)?.path.join(".");
  const matches = ({ name, path }: Pick<Warning, "name" | "path">): boolean =>
    head !== undefined
      ? name === wanted || path.join(".").startsWith(`${head}.`)
      : starts(name, "_") || starts(path.join("."), ".");
  const variables = explanation.variables.filter((variable) => matches(variable) || variable.via === wanted);
  if (!variables.length)
    throw new Failure(`${wanted} is not in the schema, or in no item that is set: see envcodec usage`);
  const paths = new Set(variables.map(({ path }) => path.join(".")));
  // A problem with a whole file or line may be why the value is what it is.
  const concerns = (issue: Warning): boolean =>
    matches(issue) || paths.has(issue.path.join(".")) || issue.name === issue.origin?.label;
  return {
    ...explanation,
    variables,
    issues: explanation.issues.filter(concerns),
    warnings: explanation.warnings.filter(concerns),
    unused: [],
  };
}

/** `envcodec explain`. */
export const explain: Command = command(
  "[NAME] [options]",
  "Show each value, where it came from and what it shadows",
  flags,
  async (given) => {
    const layers = await layersOf(given);
    const whole = env.explainLoad(await requireSchema(given.schema), { ...layers, unknown: "warn" });
    const explanation = given.name ? narrow(whole, given.name) : whole;
    const { issues, warnings } = explanation;
    if (given.json) printJson(explanation);
    else {
      print(env.formatExplanation({ ...explanation, issues: [], warnings: [] }));
      noteWarnings(warnings);
      noteIssues(issues);
    }
    return issues.length ? 1 : 0;
  },
);
