import { existsSync } from "node:fs";
import type { Issue, Warning } from "envcodec";
import { type Command, command, toggle } from "../command.ts";
import { inputFlags, layersOf } from "../inputs.ts";
import { env } from "../library.ts";
import { Failure, note, noteIssues, noteWarnings, print, printJson } from "../output.ts";
import { findSchema } from "../schema-file.ts";

const flags = { ...inputFlags, strict: toggle("Fail on warnings too"), json: toggle("Print the result as JSON") };

/** `envcodec check`. */
export const check: Command = command(
  "[options]",
  "Validate the environment, or without a schema the .env syntax",
  flags,
  async (given) => {
    const layers = await layersOf(given);
    const schema = await findSchema(given.schema);
    const mode = given.mode ?? env.system().lookup("NODE_ENV");
    const modeFiles = mode ? [`.env.${mode}`, `.env.${mode}.local`] : [];
    const named = given.dotenv.length + given.config.length > 0;
    if (!schema && !named && ![".env", ".env.local", ...modeFiles].some((file) => existsSync(file))) {
      throw new Failure("there is no schema and no .env file here to check: pass --schema, --dotenv or --mode");
    }
    if (given.mode && !modeFiles.some((file) => existsSync(file)))
      note(`There is no ${modeFiles[0]} here: check --mode.`, "yellow");

    const warnings: Warning[] = [];
    let issues: readonly Issue[] = [];
    try {
      await env.loadAsync(schema ?? {}, {
        ...layers,
        unknown: schema ? "warn" : "ignore",
        onWarning: (warning) => warnings.push(warning),
      });
    } catch (error) {
      if (!(error instanceof env.ConfigError)) throw error;
      issues = error.issues;
    }

    const ok = !issues.length && !(given.strict && warnings.length);
    if (given.json) printJson({ ok, issues, warnings });
    else {
      noteWarnings(warnings);
      if (issues.length) noteIssues(issues);
      else if (!ok) note("Warnings fail the check, because of --strict.", "red");
      else
        print(
          schema
            ? "The configuration is valid."
            : "The syntax is valid. There is no schema to check the values against.",
        );
    }
    return ok ? 0 : 1;
  },
);
