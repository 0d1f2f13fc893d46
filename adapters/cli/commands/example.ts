import { type Command, command, text } from "../command.ts";
import { schemaFlag } from "../inputs.ts";
import { env } from "../library.ts";
import { Failure, print } from "../output.ts";
import { readTextFile } from "../read-input.ts";
import { requireSchema } from "../schema-file.ts";

const flags = { schema: schemaFlag, check: text("FILE", "Fail if this file has drifted from the schema") };

/** The lines that matter, each with its number. Line endings, blank lines and trailing spaces do not. */
function linesOf(content: string): { line: string; number: number }[] {
  return content.split(/\r\n?|\n/).flatMap((line, at) => (line.trim() ? { line: line.trim(), number: at + 1 } : []));
}

/** How a committed example differs from the wanted one. It quotes no line, which someone may have filled in. */
function drift(committed: string, wanted: string): string[] {
  const [have, want] = [linesOf(committed), linesOf(wanted)];
  const at = (have.length > want.length ? have : want).findIndex((_, index) => have[index]?.line !== want[index]?.line);
  if (at < 0) return [];
  const namesIn = (lines: typeof have): Set<string> =>
    new Set(lines.flatMap(({ line }) => /^(?:# ?)?([A-Za-z_][\w.-]*)=/.exec(line)?.[1] ?? []));
  const [had, needed] = [namesIn(have), namesIn(want)];
  const reasons = [
    ...[...needed].filter((name) => !had.has(name)).map((name) => `${name} is missing`),
    ...[...had].filter((name) => !needed.has(name)).map((name) => `${name} is not in the schema`),
  ];
  return reasons.length ? reasons : [have[at] ? `line ${have[at].number} differs` : "it ends too soon"];
}

/** `envcodec example`. */
export const example: Command = command(
  "[options]",
  "Print a .env.example, or check a committed one",
  flags,
  async ({ schema, check }) => {
    const wanted = env.usage(await requireSchema(schema), { format: "dotenv" });
    const reasons = check === undefined ? [] : drift(readTextFile(check), wanted);
    if (reasons.length) {
      throw new Failure(
        [
          `${check} has drifted from the schema:`,
          ...reasons.map((reason) => `  ${reason}`),
          "envcodec example prints the current one.",
        ].join("\n"),
        1,
      );
    }
    print(check === undefined ? wanted : `${check} matches the schema.`);
    return 0;
  },
);
