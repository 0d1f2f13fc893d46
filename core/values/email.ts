import { scalar } from "../fields/scalar.ts";
import type { Defaulted, Field, Maybe } from "../schema/field.ts";
import type { FieldOptions } from "../schema/options.ts";
import { reject } from "../schema/refuse.ts";
import { isDomain } from "./hostname.ts";

function parse(text: string): string {
  const [, local, domain = ""] = /^([\w!#$%&'*+/=?^`{|}~.\xc0-\u1fff\u3040-\ufdff-]{1,64})@(.*[^.])$/.exec(text) ?? [];
  if (local && !/^\.|\.\.|\.$/.test(local) && isDomain(domain)) return text;
  return reject(text.endsWith(">") ? "give the address alone, without a display name" : "");
}

/** An email address, kept as written. */
export function email<Optional extends boolean = false, Default = unknown>(
  options?: FieldOptions<string, Optional> & Defaulted<Default>,
): Field<Maybe<string, Optional, Default>> {
  return scalar({ type: "email address", expected: "an email address", parse }, options);
}
