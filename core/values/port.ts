import { reject, scalar } from "../fields/scalar.ts";
import type { Field, FieldOptions, Maybe } from "../schema/field.ts";

function parse(text: string): number {
  if (/^(tcp|udp|sctp):\/\//.test(text)) {
    reject("Kubernetes sets this name for a service called the same: rename one, or set enableServiceLinks: false");
  }
  return /^\d+$/.test(text) && Number(text) <= 65535 ? Number(text) : reject();
}

/** A TCP or UDP port, from 0 to 65535. */
export function port<Optional extends boolean = false>(
  options?: FieldOptions<number, Optional>,
): Field<Maybe<number, Optional>> {
  return scalar({ type: "port", expected: "a port (0-65535)", parse }, options);
}
