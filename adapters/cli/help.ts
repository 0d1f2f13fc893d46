import type { Command } from "./command.ts";
import { env } from "./library.ts";

function columns(rows: readonly (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([term]) => term.length));
  return rows.map(([term, text]) => `  ${term.padEnd(width)}  ${text}`).join("\n");
}

/** The help for the whole program. */
export function programHelp(commands: Readonly<Record<string, Command>>): string {
  return [
    "Usage: envcodec <command> [options]",
    `Commands:\n${columns(Object.entries(commands).map(([name, { summary }]) => [name, summary]))}`,
    `Options:\n${columns([
      ["-h, --help", "Show this help, or after a command its own"],
      ["-v, --version", "Show the version"],
    ])}`,
    "Exit codes: 0 for success, 1 for bad configuration, 2 for a wrong call.",
  ].join("\n\n");
}

/** The help for one command. */
export function commandHelp(name: string, { synopsis, summary, shape }: Command): string {
  const options = env
    .describe(shape)
    .flatMap(({ flag, example, default: fallback, description = "" }): [string, string][] => {
      if (!flag) return [];
      return [[fallback === "true" ? `--no-${flag.slice(2)}` : example ? `${flag} ${example}` : flag, description]];
    });
  return [
    `Usage: envcodec ${name} ${synopsis}`,
    `${summary}.`,
    `Options:\n${columns([...options, ["-h, --help", "Show this help"]])}`,
  ].join("\n\n");
}
