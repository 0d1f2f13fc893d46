// What encryption adds where a user waits: to a program's start, and to an export.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { encryption } from "../../adapters/entries/encryption.ts";
import manifest from "../../package.json";
import { compare } from "./cold.ts";
import { timeNode } from "./command.ts";
import { flatFields, type Sample, variablesOf } from "./fields.ts";
import { shapeSource } from "./libraries.ts";
import { adapterOf, median, printRatios, type Runtime } from "./report.ts";

const VALUES = 30;
const ROUNDS = 21;

/** Writes the variables as `plain.env`, and encrypted as `.env` with its `.env.keys`. */
function writeFiles(folder: string, fields: readonly Sample[]): void {
  const key = encryption.generatePrivateKey();
  const publicKey = encryption.publicKeyOf(key);
  const textOf = (written: (text: string) => string): string =>
    Object.entries(variablesOf(fields))
      .map(([name, text]) => `${name}='${written(text)}'\n`)
      .join("");
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "plain.env"), textOf(String));
  writeFileSync(
    join(folder, ".env"),
    textOf((text) => encryption.encrypt(text, publicKey)),
  );
  writeFileSync(join(folder, ".env.keys"), `DOTENV_PRIVATE_KEY=${key}\n`);
}

/** A cold start with encrypted values, beside one with the same values plain and no ciphers imported. */
export function benchEncryptedStart(folder: string, runtime: Runtime): void {
  const fields = flatFields(VALUES);
  writeFiles(join(folder, "encrypted"), fields);
  const program = (imports: string, options: string): string =>
    `import * as env from "${adapterOf(runtime)}"; ${imports}
    export const value = env.load(env.schema(${shapeSource("envcodec", fields)}), { ${options} });`;
  const programs = {
    envcodec: program('import { encryption } from "envcodec/encryption";', 'dotenv: "encrypted/.env", encryption'),
    "with the values plain": program("", 'dotenv: "encrypted/plain.env"'),
  };
  compare(folder, runtime, { title: `Cold start, ${VALUES} encrypted values`, fields, programs });
}

/** `export --to json` of an encrypted file, beside `check`, which decrypts each value once. */
export function benchEncryptedExport(folder: string): void {
  const project = join(folder, "export");
  const fields = flatFields(VALUES);
  writeFiles(project, fields);
  const schema = `import * as env from "envcodec"; export default env.schema(${shapeSource("envcodec", fields)});`;
  writeFileSync(join(project, "env.config.mjs"), schema);
  const time = (...words: string[]): number =>
    timeNode([join(folder, "node_modules/envcodec", manifest.bin.envcodec), ...words], project);
  const rounds = Array.from({ length: ROUNDS }, () => ({
    exported: time("export", "--to", "json"),
    checked: time("check"),
  }));
  printRatios(`envcodec export --to json, ${VALUES} encrypted values`, "ms", {
    envcodec: median(rounds.map(({ exported }) => exported)),
    "envcodec check": median(rounds.map(({ checked }) => checked)),
  });
}
