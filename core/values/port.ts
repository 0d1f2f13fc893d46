import { scalar } from "../fields/scalar.ts";
import type { Field, Maybe } from "../schema/field.ts";
import type { FieldOptions } from "../schema/options.ts";
import { reject } from "../schema/refuse.ts";
import { plainDigits } from "./int.ts";

const SERVICE_LINK =
  "Kubernetes sets this name for a service called the same: rename one, or set enableServiceLinks: false";

function parse(text: string): number {
  const value = plainDigits(text);
  if (value <= 65535) return value;
  const isServiceLink = /^(tcp|udp|sctp):\/\//.test(text);
  return reject(isServiceLink ? SERVICE_LINK : "");
}

/** A TCP or UDP port, from 0 to 65535. */
export function port<Optional extends boolean = false>(
  options?: FieldOptions<number, Optional>,
): Field<Maybe<number, Optional>> {
  return scalar({ type: "port", expected: "a port (0-65535)", parse }, options);
}
