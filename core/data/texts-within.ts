import { isSecretValue } from "./secret.ts";

/** The texts, numbers and addresses within a value, at any depth and within secrets too. */
export function textsWithin(value: unknown, seen: Set<unknown> = new Set()): string[] {
  if (typeof value === "string" || typeof value === "number" || typeof value === "bigint") return [String(value)];
  if (typeof value !== "object" || !value || seen.has(value)) return [];
  seen.add(value);
  if (isSecretValue(value)) return textsWithin(value.reveal(), seen);
  if (value instanceof URL || ArrayBuffer.isView(value)) return [String(value)];
  const members = value instanceof Map || value instanceof Set ? [...value] : Object.values(value);
  return members.flatMap((member) => textsWithin(member, seen));
}
