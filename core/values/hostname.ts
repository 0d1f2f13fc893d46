import { scalar } from "../fields/scalar.ts";
import type { Defaulted, Field, Maybe } from "../schema/field.ts";
import type { FieldOptions } from "../schema/options.ts";
import { reject } from "../schema/refuse.ts";
import { isIpv4, isIpv6 } from "./ip.ts";

/** Whether a text is a domain name. Underscores pass, as container names hold them. */
export function isDomain(text: string): boolean {
  if (text.length > 254) return false;
  // biome-ignore lint/complexity/useRegexLiterals: as a literal, its Unicode tables would be built at every import
  const pattern = new RegExp("^(?!-)[\\p{L}\\p{M}\\d_-]{1,63}(?<!-)$", "u");
  const labels = text.replace(/\.$/, "").split(".");
  return labels.every((label) => pattern.test(label)) && /\D/.test(labels.at(-1) as string);
}

function parse(text: string): string {
  if (isIpv4(text) || isIpv6(text) || isDomain(text)) return text;
  if (text.includes("://")) return reject("leave out the scheme");
  return reject(/:\d+$/.test(text) ? "leave out the port" : "");
}

/** A host name or an IP address, kept as written. */
export function hostname<Optional extends boolean = false, Default = unknown>(
  options?: FieldOptions<string, Optional> & Defaulted<Default>,
): Field<Maybe<string, Optional, Default>> {
  return scalar({ type: "host name", expected: "a host name", parse }, options);
}
