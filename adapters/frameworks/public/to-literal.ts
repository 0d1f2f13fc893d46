import { toSafeJson } from "./to-wire.ts";
import type { Wire, WireType } from "./wire.ts";

const WRITERS: Readonly<Record<WireType, (parts: string) => string>> = {
  Array: (items) => `[${items}]`,
  BigInt: (digits) => `BigInt(${digits})`,
  Date: (time) => `new Date(${time})`,
  Map: (entries) => `new Map([${entries}])`,
  Number: (text) => `Number(${text})`,
  RegExp: (sourceAndFlags) => `new RegExp(${sourceAndFlags})`,
  Set: (items) => `new Set([${items}])`,
  Uint8Array: (bytes) => `new Uint8Array([${bytes}])`,
  URL: (href) => `new URL(${href})`,
  undefined: () => "undefined",
};

function keyOf(key: string): string {
  // Unless it is computed, this key sets the object's prototype.
  return key === "__proto__" ? '["__proto__"]' : toSafeJson(key);
}

/** A JavaScript expression that makes a value with no help from a library. */
export function toLiteral(wire: Wire): string {
  if (Array.isArray(wire)) {
    const [type, ...parts] = wire;
    return WRITERS[type](parts.map(toLiteral).join(", "));
  }
  if (typeof wire !== "object" || wire === null) return toSafeJson(wire);
  const members = Object.entries(wire).map(([key, member]) => `${keyOf(key)}: ${toLiteral(member)}`);
  return `{ ${members.join(", ")} }`;
}
