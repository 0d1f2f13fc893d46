import type { Field } from "../../../core/schema/field.ts";
import { repeated } from "../terminal/command.ts";

/** The flags that say how code is searched. */
export const codeFlags: { call: Field<string[]>; exclude: Field<string[]> } = {
  call: repeated("NAME", 'Your own helper, as in env("X") or env.X; repeatable'),
  exclude: repeated("PATTERN", "Leave out these files, written as in .gitignore; repeatable"),
};
