import { writeSync } from "node:fs";
import process from "node:process";
import { isatty } from "node:tty";
import type { Issue, Warning } from "envcodec";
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

/** Writes to standard output (1) or standard error (2) before returning, so that exiting cuts nothing short. */
export function write(stream: 1 | 2, text: string): void {
  const bytes = new TextEncoder().encode(text);
  for (let at = 0; at < bytes.length; ) {
    try {
      at += writeSync(stream, bytes, at, bytes.length - at);
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (code === "EAGAIN") continue;
      // A reader such as `head` may close the pipe early, and a diagnostic has nowhere else to go.
      if (code === "EPIPE" || stream === 2) return;
      throw new Failure(`the output could not be written (${code ?? message})`, 1);
    }
  }
}

/** Writes a result to standard output, ending it with a line break. */
export function print(text: string): void {
  write(1, text === "" || text.endsWith("\n") ? text : `${text}\n`);
}

/** Writes a result as JSON. */
export function printJson(value: unknown): void {
  print(JSON.stringify(value, undefined, 2));
}

/** Writes a diagnostic to standard error. On a terminal its first line may be coloured. */
export function note(text: string, colour?: keyof typeof COLOURS): void {
  const coloured = colour && isatty(2) && !process.env.NO_COLOR && process.env.TERM !== "dumb";
  const safe = text.replace(/[^\P{Cc}\n]/gu, "?");
  write(2, `${coloured ? safe.replace(/.+/, `\x1b[${COLOURS[colour]}m$&\x1b[0m`) : safe}\n`);
}

/** Writes any warnings to standard error. */
export function noteWarnings(warnings: readonly Warning[]): void {
  if (warnings.length)
    note(env.formatExplanation({ variables: [], issues: [], warnings, unused: [], found: false }), "yellow");
}

/** Writes any problems to standard error. */
export function noteIssues(issues: readonly Issue[]): void {
  if (issues.length) note(new env.ConfigError(issues).message, "red");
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
