import { READ_OPTIONS, unknownOptions } from "../../core/advice/option-names.ts";
import type { Warning } from "../../core/problems/issue.ts";

/** The options of `load`. */
export const LOAD_OPTIONS: readonly string[] = [
  ...READ_OPTIONS,
  ...["args", "environment", "sources", "dotenv", "files", "formats", "override", "keys"],
];

/** One object of options often serves `load` and what is built on it: `watch`, `loadOrExit` and the frameworks. */
const OF_OTHERS = ["onChange", "onError", "interval", "program", "intro", "client", "server", "publicAt"];

const DOTENV_SETTINGS = [
  "path",
  "optional",
  "dir",
  "convention",
  "mode",
  "searchUp",
  "expand",
  "unset",
  "dialect",
  "strict",
];

/** A warning for each option of a load, or of its `dotenv`, that does not exist. */
export function unknownLoadOptions(options: object, dotenv: object): Warning[] {
  return [
    ...unknownOptions(options, [...LOAD_OPTIONS, ...OF_OTHERS], "load"),
    ...unknownOptions(dotenv, DOTENV_SETTINGS, "dotenv"),
  ];
}
