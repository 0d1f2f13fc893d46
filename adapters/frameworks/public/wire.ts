// The browser's half of a public value. It imports nothing, since it goes into every user's page.

/** A value as JSON. Whatever JSON would lose is an array that starts with its type, and so is an array itself. */
export type Wire = string | number | boolean | null | [WireType, ...Wire[]] | { [key: string]: Wire };

/** The types that travel as an array of their name and their parts. */
export type WireType =
  "Array" | "BigInt" | "Date" | "Map" | "Number" | "RegExp" | "Set" | "Uint8Array" | "URL" | "undefined";

const MAKERS: Readonly<Record<WireType, (parts: never) => unknown>> = {
  Array: (items: unknown[]) => items,
  BigInt: ([digits]: [string]) => BigInt(digits),
  Date: ([time]: [number]) => new Date(time),
  Map: (entries: [unknown, unknown][]) => new Map(entries),
  Number: ([text]: [string]) => Number(text),
  RegExp: ([source, flags]: [string, string]) => new RegExp(source, flags),
  Set: (items: unknown[]) => new Set(items),
  Uint8Array: (bytes: number[]) => new Uint8Array(bytes),
  URL: ([href]: [string]) => new URL(href),
  undefined: () => undefined,
};

/** The value that some JSON stands for. */
export function fromWire(wire: Wire): unknown {
  if (Array.isArray(wire)) {
    const [type, ...parts] = wire;
    return MAKERS[type](parts.map(fromWire) as never);
  }
  if (typeof wire !== "object" || wire === null) return wire;
  return Object.fromEntries(Object.entries(wire).map(([key, member]) => [key, fromWire(member)]));
}
