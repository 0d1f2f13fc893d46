import { existsSync } from "node:fs";
import { resolve } from "node:path";
import process from "node:process";
import { pathToFileURL } from "node:url";
import type { Shape } from "envcodec";
import { env } from "./library.ts";
import { Failure } from "./output.ts";
import { importTypeScript } from "./typescript/import.ts";

/** Where a schema is looked for, in order. */
export const SCHEMA_FILES: readonly string[] = ["env.config.ts", "env.config.mts", "env.config.js", "env.config.mjs"];

async function importModule(path: string): Promise<{ default?: unknown }> {
  const url = pathToFileURL(path).href;
  if (process.versions.deno || process.versions.bun || !/\.[cm]?ts$/.test(path)) return import(url);
  return importTypeScript(path) as Promise<{ default?: unknown }>;
}

/** The schema in the given file, or else in the working directory's `env.config`, if there is one. */
export async function findSchema(given: string | undefined): Promise<Shape | undefined> {
  const path = given ?? SCHEMA_FILES.find((file) => existsSync(file));
  if (path === undefined) return undefined;
  if (!existsSync(path)) throw new Failure(`${path} does not exist: check --schema`);
  try {
    const schema = (await importModule(resolve(path))).default;
    if (typeof schema !== "object" || !schema) throw new Error("it needs the schema as its default export");
    env.describe(schema as Shape);
    return schema as Shape;
  } catch (error) {
    if (error instanceof env.ConfigError) throw error;
    const lines = String((error as Error | undefined)?.message ?? error).split(/\n(?:Require stack|\s+at )/, 1);
    throw new Failure(`${path} could not be loaded: ${lines[0]?.replace(/\s+/g, " ").trim()}`);
  }
}

/** Like {@link findSchema}, for a command that cannot do without. */
export async function requireSchema(given: string | undefined): Promise<Shape> {
  const schema = await findSchema(given);
  if (schema) return schema;
  throw new Failure("there is no env.config.ts here: pass --schema, or draft one with envcodec init");
}
