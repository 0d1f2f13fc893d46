import { existsSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { parseDotenv } from "../../../core/dotenv/parse.ts";
import { scanDotenv } from "../../../core/dotenv/scan.ts";
import * as env from "../../../core/index.ts";
import { isCiphertext } from "../../../core/sources/ciphertext.ts";
import { withoutBanners } from "../draft/description.ts";
import { draftSchema } from "../draft/schema.ts";
import { readInput } from "../inputs/read-input.ts";
import { SCHEMA_FILES } from "../inputs/schema-file.ts";
import { type Command, command, text } from "../terminal/command.ts";
import { counted, Failure, print, withWarnings } from "../terminal/output.ts";

const flags = {
  dotenv: env.string({
    optional: true,
    position: 1,
    example: "PATH",
    description: "The file to draft from (default: .env, or else .env.example)",
  }),
  schema: text("FILE", "The file to write (default: env.config.ts)"),
};

function writeNewFile(path: string, text: string): void {
  try {
    writeFileSync(path, text, { flag: "wx" });
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new Failure(`${path} could not be written (${code ?? message})`);
  }
}

/** `envcodec init`. */
export const init: Command = command(
  "[PATH] [options]",
  "Draft env.config.ts from a .env or .env.example",
  flags,
  async (given) => {
    const target = given.schema ?? "env.config.ts";
    if (!/\.(ts|mts|mjs)$/.test(target))
      throw new Failure("init writes a module: give --schema a name that ends in .ts, .mts or .mjs");
    const existing = (given.schema ? [target] : SCHEMA_FILES).find((file) => existsSync(file));
    if (existing) throw new Failure(`${existing} already exists, and init never overwrites`);
    const label = given.dotenv ?? [".env", ".env.example"].find((file) => existsSync(file));
    if (!label) throw new Failure("there is no .env or .env.example here: name the file to draft from");

    const input = await readInput(label);
    const entries = withoutBanners(scanDotenv(input, { label }), input);
    // A draft needs no key: whatever is encrypted becomes a secret.
    const encrypted = new Set(entries.filter(({ value }) => isCiphertext(value)).map(({ name }) => name));
    const values = await withWarnings((onWarning) =>
      parseDotenv(input, { label, onWarning: (warning) => encrypted.has(warning.name) || onWarning(warning) }),
    );
    const isPublic = /example|sample|template/i.test(basename(label));
    const { source, count } = draftSchema(entries, values, { isPublic });
    writeNewFile(target, source);
    const advice = "Review the types, which are guesses, and the comments it took. Then run envcodec check.";
    print(`Wrote ${target} with ${counted(count, "variable")} from ${label}. ${advice}`);
    return 0;
  },
);
