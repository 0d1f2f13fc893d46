import process from "node:process";
import type { Warning } from "envcodec";
import { env } from "./library.ts";

/** A mistake that ends the command with a message and an exit code: 2 for a wrong call, 1 for bad configuration. */
export class Failure extends Error {
  readonly exitCode: number;

  constructor(message: string, exitCode: number = 2) {
    super(message);
    this.exitCode = exitCode;
  }
}

const COLOURS = { red: 31, yellow: 33 };

/** Writes a result to standard output, ending it with a line break. */
export function print(text: string): void {
  process.stdout.write(text === "" || text.endsWith("\n") ? text : `${text}\n`);
}

/** Writes a result as JSON. */
export function printJson(value: unknown): void {
  print(JSON.stringify(value, undefined, 2));
}

/** Writes a diagnostic to standard error. On a terminal its first line may be coloured. */
export function note(text: string, colour?: keyof typeof COLOURS): void {
  const coloured = colour && process.stderr.isTTY && !process.env.NO_COLOR && process.env.TERM !== "dumb";
  const safe = text.replace(/[^\P{Cc}\n]/gu, "?");
  process.stderr.write(`${coloured ? safe.replace(/.+/, `\x1b[${COLOURS[colour]}m$&\x1b[0m`) : safe}\n`);
}

/** Writes any warnings to standard error. */
export function noteWarnings(warnings: readonly Warning[]): void {
  if (warnings.length)
    note(env.formatExplanation({ variables: [], issues: [], warnings, unused: [], found: false }), "yellow");
}

/** Runs an action that may warn, and writes the warnings even if it fails. */
export async function withWarnings<T>(action: (onWarning: (warning: Warning) => void) => T | Promise<T>): Promise<T> {
  const warnings: Warning[] = [];
  try {
    return await action((warning) => warnings.push(warning));
  } finally {
    noteWarnings(warnings);
  }
}
