import { safeUnmarshal } from "../../../core/codec/unmarshal.ts";
import * as env from "../../../core/index.ts";
import type { Issue } from "../../../core/problems/issue.ts";
import type { Field, Infer, Shape } from "../../../core/schema/field.ts";
import { Failure } from "./output.ts";

/** One of the commands. */
export interface Command {
  /** What follows its name on the command line. */
  readonly synopsis: string;
  readonly summary: string;
  /** Its flags and arguments, which the library's own flag parser reads. */
  readonly shape: Shape;
  /** Its first argument starts another command line, whose options are not its own. */
  readonly wraps?: boolean;
  /** Returns the exit code. */
  run(argv: readonly string[]): Promise<number>;
}

/** A flag without a value. */
export function toggle(description: string): Field<boolean> {
  return env.boolean({ default: false, description });
}

/** A flag with a value, which help shows as `placeholder`. */
export function text(placeholder: string, description: string): Field<string | undefined> {
  return env.string({ optional: true, allowEmpty: true, example: placeholder, description });
}

/** A flag that may be repeated. No argument holds a NUL, so no value is split. */
export function repeated(placeholder: string, description: string): Field<string[]> {
  return env.list(env.string(), { default: [], separator: "\0", example: placeholder, description });
}

/** The positional arguments. */
export function positionals(): Field<string[]> {
  return env.list(env.string(), { default: [], position: "all", flag: false });
}

/** The flag parser words a mistake in terms of fields and variables, which mean nothing to the command's user. */
function wordMistake({ code, name, origin, message }: Issue, shape: Shape): string {
  if (code === "missing") {
    const [withoutDescription] = message.split(" (");
    return `--${name.toLowerCase()} ${withoutDescription}`;
  }
  const adviceOnExtraWord = "dotenv" in shape ? "name a file with --dotenv" : "see --help";
  const plain = message
    .replace(/^needs a value: a (list of )?string$/, "needs a value")
    .replace("remove it, or put a flag before it", adviceOnExtraWord);
  return `${origin?.label ?? name} ${plain}`;
}

/** Makes a command from its flags and its action. */
export function command<S extends Shape>(
  synopsis: string,
  summary: string,
  shape: S,
  action: (given: Infer<S>) => number | Promise<number>,
  { takesSecrets = false }: { readonly takesSecrets?: boolean } = {},
): Command {
  // A password that starts with dashes looks like a flag.
  const hide = (issue: Issue): Issue =>
    takesSecrets && issue.code === "unknown" ? { ...issue, name: "an argument" } : issue;

  async function run(argv: readonly string[]): Promise<number> {
    const result = safeUnmarshal(shape, env.flags(argv));
    if (result.ok) return action(result.value);
    throw new Failure(result.error.issues.map((issue) => wordMistake(hide(issue), shape)).join("\n"));
  }
  return { synopsis, summary, shape, run };
}
