import { extname } from "node:path";
import type { Field, Format, Infer } from "envcodec";
import type { DotenvChoice } from "envcodec/node";
import { repeated, text } from "./command.ts";
import { Failure } from "./output.ts";

/** The flag that names a schema. */
export const schemaFlag: Field<string | undefined> = text(
  "FILE",
  "The schema (default: env.config.ts, .mts, .js or .mjs)",
);

/** The flags that say what to read. */
export const inputFlags: {
  schema: Field<string | undefined>;
  dotenv: Field<string[]>;
  mode: Field<string | undefined>;
  config: Field<string[]>;
} = {
  schema: schemaFlag,
  dotenv: repeated("PATH", "Read this in place of the .env cascade; repeatable"),
  mode: text("MODE", "The cascade's mode (default: NODE_ENV)"),
  config: repeated("FILE", "A JSON, JSONC, YAML, TOML or XML file; repeatable"),
};

/** The document formats, each imported only when it is needed. */
export const FORMATS: Readonly<Record<"json" | "jsonc" | "yaml" | "toml" | "xml", () => Promise<Format>>> = {
  json: () => FORMATS.jsonc(),
  jsonc: async () => (await import("envcodec/jsonc")).jsonc,
  yaml: async () => (await import("envcodec/yaml")).yaml,
  toml: async () => (await import("envcodec/toml")).toml,
  xml: async () => (await import("envcodec/xml")).xml,
};

/** The format that a file's extension names, if any. */
export function formatName(path: string): keyof typeof FORMATS | undefined {
  const extension = extname(path).slice(1).toLowerCase().replace("yml", "yaml");
  return Object.hasOwn(FORMATS, extension) ? (extension as keyof typeof FORMATS) : undefined;
}

/** The layers that the flags stand for, as options of `load`. */
export async function layersOf({
  dotenv,
  mode,
  config,
}: Infer<typeof inputFlags>): Promise<{ dotenv: DotenvChoice; files: string[]; formats: Format[] }> {
  if (dotenv.length && mode !== undefined)
    throw new Failure("--mode chooses the cascade, which --dotenv replaces: give one of them");
  // Plain JSON is built in, and is as strict here as it is in a program.
  const names = config.map((path) => formatName(path) ?? "toml").filter((name) => name !== "json");
  const formats = await Promise.all(names.map((name) => FORMATS[name]()));
  return { dotenv: dotenv.length ? dotenv : { mode }, files: config, formats };
}
