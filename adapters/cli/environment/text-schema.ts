import type { Shape } from "envcodec";
import type { Options } from "../inputs/schema-file.ts";
import { env } from "../library.ts";

/** A schema that reads each of some names as plain text, under its position. It shows what the layers make of a name. */
export function textSchema(names: readonly string[]): Shape {
  const fields = names.map((name, at) => [`text${at}`, env.string({ name, optional: true, allowEmpty: false })]);
  return Object.fromEntries(fields);
}

/** The options under which a {@link textSchema} sees the layers that hold variables, and says nothing. */
export function variableLayers(options: Options): Options {
  const { environment, sources, dotenv, override, encryption, mode, limits } = options;
  return { environment, sources, dotenv, override, encryption, mode, limits };
}
