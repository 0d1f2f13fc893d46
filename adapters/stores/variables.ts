import { snakeCase } from "../../core/text/case.ts";
import type { Parsed } from "../../core/text/parsed.ts";
import type { Keyed } from "./keyed-layer.ts";

/** Such as `TOKENS_alice`, where a change of case would change the key of a map. */
const VARIABLE_NAME = /^[A-Z][A-Z\d]*_[^/]*$/;

function nameFor(key: string): string {
  return VARIABLE_NAME.test(key) ? key : key.split("/").map(snakeCase).join("_");
}

/** JSON text in which numbers keep their digits. */
export function toJson({ value, text, items, members }: Parsed): string {
  if (items) return `[${items.map(toJson).join(",")}]`;
  if (members)
    return `{${Array.from(members, ([key, member]) => `${JSON.stringify(key)}:${toJson(member)}`).join(",")}}`;
  return typeof value === "string" || typeof value === "object" ? JSON.stringify(text ?? null) : (text as string);
}

/** The members of an object, but for `null`. A nested object is given whole, and by its members for a group. */
export function valuesOf(object: Parsed, start: string, within?: Keyed): Keyed[] {
  return [...(object.members ?? [])].flatMap(([own, member]) => {
    if (member.value === null) return [];
    const key = within ? `${within.key}/${own}` : own;
    const value = { key, name: start + nameFor(key), within, text: () => member.text ?? toJson(member) };
    return [value, ...valuesOf(member, start, value)];
  });
}
