import { scalar } from "../fields/scalar.ts";
import type { Defaulted, Field, Maybe } from "../schema/field.ts";
import type { FieldOptions } from "../schema/options.ts";
import { reject } from "../schema/refuse.ts";

/** Options of {@link ip}. */
export interface IpOptions<Optional extends boolean = boolean> extends FieldOptions<string, Optional> {
  /** Default: either. */
  readonly version?: 4 | 6 | undefined;
  /** Also takes a network, such as `10.0.0.0/8`. */
  readonly cidr?: boolean | undefined;
}

/** Whether a text is an IPv4 address. Leading zeros are refused, since some programs read them as octal. */
export function isIpv4(text: string): boolean {
  const parts = text.split(".", 5);
  return parts.length === 4 && parts.every((part) => /^(0|[1-9]\d{0,2})$/.test(part) && Number(part) < 256);
}

/** Whether a text is an IPv6 address, perhaps with a zone. */
export function isIpv6(text: string): boolean {
  const address = /^([\da-f:.]{2,45})(%[\w.-]+)?$/i.exec(text)?.[1];
  if (!address) return false;
  const tail = address.slice(address.lastIndexOf(":") + 1);
  const halves = (isIpv4(tail) ? `${address.slice(0, -tail.length)}0:0` : address).split("::");
  const groups = halves.flatMap((half) => (half ? half.split(":") : []));
  const fits = halves.length === 1 ? groups.length === 8 : halves.length === 2 && groups.length < 8;
  return fits && groups.every((group) => /^[\da-f]{1,4}$/i.test(group));
}

/** An IP address, or with `cidr` also a network, kept as written. */
export function ip<Optional extends boolean = false, Default = unknown>(
  options?: IpOptions<Optional> & Defaulted<Default>,
): Field<Maybe<string, Optional, Default>> {
  const { version, cidr } = options ?? {};
  const type = `IP${version ? `v${version}` : ""} address${cidr ? " or network" : ""}`;

  function parse(text: string): string {
    const [, address = text, length] = /^([^/]+)\/([^/]*)$/.exec(text) ?? [];
    const isFour = version !== 6 && isIpv4(address);
    if (!isFour && (version === 4 || !isIpv6(address))) reject();
    if (length === undefined) return text;
    if (!cidr) reject('give the address alone, without "/" and a length');
    const most = isFour ? 32 : 128;
    return /^(0|[1-9]\d*)$/.test(length) && Number(length) <= most
      ? text
      : reject(`after "/" comes a length from 0 to ${most}`);
  }

  return scalar({ type, expected: `an ${type}`, parse, options: ["version", "cidr"] }, options);
}
