import type { Doubts } from "../fields/scalar.ts";
import { scalar } from "../fields/scalar.ts";
import type { Defaulted, Field, Maybe } from "../schema/field.ts";
import type { FieldOptions } from "../schema/options.ts";
import { reject } from "../schema/refuse.ts";
import { isDomain } from "./hostname.ts";

/** Options of {@link email}. */
export interface EmailOptions<Optional extends boolean = boolean> extends FieldOptions<string, Optional> {
  /** Also takes a name before the address, as in `Shop <mail@shop.example>`. */
  readonly displayName?: boolean | undefined;
}

function parseAddress(text: string): string {
  const [, local, domain = ""] = /^([\w!#$%&'*+/=?^`{|}~.\xc0-\u1fff\u3040-\ufdff-]{1,64})@(.*[^.])$/.exec(text) ?? [];
  if (local && !/^\.|\.\.|\.$/.test(local) && isDomain(domain)) return text;
  return reject(text.endsWith(">") ? "give the address alone, without a display name" : "");
}

function parseWithName(text: string, doubts: Doubts): string {
  const open = text.lastIndexOf("<");
  if (open < 0 || !text.endsWith(">"))
    return text.includes(" ") ? reject("write it like Name <name@example.org>") : parseAddress(text);
  parseAddress(text.slice(open + 1, -1));
  const name = text.slice(0, open).trim();
  // A line break would start another header of the mail.
  if (/[^ -\uffff]/.test(name)) reject("its name holds a line break or another control character");
  const isQuoted = name.length > 1 && name[0] === '"' && name.endsWith('"');
  const bare = isQuoted ? name.slice(1, -1).replace(/\\./g, "") : name;
  if (bare.includes('"') || (!isQuoted && /[<>]/.test(name))) reject("put the whole name in double quotes");
  if (!isQuoted && /[,;]/.test(name))
    doubts.doubt = "has a name that a mailer would split in two: put it in double quotes";
  return text;
}

/** An email address, kept as written. */
export function email<Optional extends boolean = false, Default = unknown>(
  options?: EmailOptions<Optional> & Defaulted<Default>,
): Field<Maybe<string, Optional, Default>> {
  const parse = options?.displayName ? parseWithName : parseAddress;
  return scalar({ type: "email address", expected: "an email address", parse, options: ["displayName"] }, options);
}
