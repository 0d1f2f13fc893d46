import { env } from "../library.ts";
import { type Checked, holderOf } from "./checked.ts";

/** A whole configuration as variables. What a validator transformed is written as the text that it was given. */
export function marshalChecked({ schema, options, value, rows, texts }: Checked): Record<string, string> {
  const direct = rows.filter((row) => !holderOf(row).endsWith("_FILE") || row.via === undefined);
  const given = new Map(direct.map((row) => [row.name, texts.get(holderOf(row))]));
  return env.marshal(schema, value, { prefix: options.prefix, format: (_, { name }) => given.get(name) });
}
