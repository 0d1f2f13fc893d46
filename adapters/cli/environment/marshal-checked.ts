import type { MarshalOptions } from "envcodec";
import { env } from "../library.ts";
import { type Checked, holderOf } from "./checked.ts";

/** A whole configuration as variables. What a validator transformed is written as the text that it was given. */
export function marshalChecked(
  checked: Checked,
  { shellNames }: Pick<MarshalOptions, "shellNames"> = {},
): Record<string, string> {
  const { schema, options, value, rows, texts } = checked;
  // The text of a NAME_FILE is a path, not the value.
  const direct = rows.filter(({ via }) => !via?.endsWith("_FILE"));
  const given = new Map(direct.map((row) => [row.name, texts.get(holderOf(row))]));
  return env.marshal(schema, value, { prefix: options.prefix, shellNames, format: (_, { name }) => given.get(name) });
}
