import { startFor } from "../../core/sources/prefixed.ts";
import { snakeCase } from "../../core/text/case.ts";
import type { Parsed } from "../../core/text/parsed.ts";

/** One value in a store. */
export interface StoredValue {
  /** As the store spells it, with `/` between its levels. */
  readonly key: string;
  readonly text: string;
  /** The key whose JSON it is part of. It is not listed, or a map would find each of its members twice. */
  readonly within?: string | undefined;
}

/** Such as `TOKENS_alice`, where a change of case would change the key of a map. */
const VARIABLE_NAME = /^[A-Z][A-Z\d]*_[^/]*$/;

function nameFor(key: string): string {
  return VARIABLE_NAME.test(key) ? key : key.split("/").map(snakeCase).join("_");
}

/** What one fetch from a store gave, by variable name. */
export class StoredVariables {
  readonly #start: string;
  readonly #byName = new Map<string, StoredValue[]>();
  /** For a field whose `name` is a key as the store spells it. */
  readonly #byKey = new Map<string, StoredValue>();

  constructor(values: readonly StoredValue[], prefix: string = "") {
    this.#start = startFor(prefix);
    for (const value of values) {
      const name = this.#start + nameFor(value.key);
      this.#byName.set(name, [...(this.#byName.get(name) ?? []), value]);
      this.#byKey.set(this.#start + value.key, value);
    }
  }

  has(name: string): boolean {
    return this.#byName.has(name) || this.#byKey.has(name);
  }

  /** Throws if two keys with different texts come to this name. */
  get(name: string): string | undefined {
    const [first = this.#byKey.get(name), ...others] = this.#byName.get(name) ?? [];
    const rival = others.find(({ text }) => text !== first?.text);
    if (rival) throw new Error(`the keys ${first?.key} and ${rival.key} both come to this name: rename one`);
    return first?.text;
  }

  /** The listed name whose JSON holds this one, if any does. */
  holderOf(name: string): string | undefined {
    const within = this.#byName.get(name)?.[0]?.within;
    return within && this.#start + nameFor(within);
  }

  names(): string[] {
    return [...this.#byName].flatMap(([name, values]) => (values.every(({ within }) => within) ? [] : name));
  }
}

/** JSON text in which numbers keep their digits. */
function toJson({ value, text, items, members }: Parsed): string {
  if (items) return `[${items.map(toJson).join(",")}]`;
  if (members)
    return `{${Array.from(members, ([key, member]) => `${JSON.stringify(key)}:${toJson(member)}`).join(",")}}`;
  return typeof value === "string" ? JSON.stringify(value) : (text ?? "null");
}

/** The members of a JSON object, but for `null`. A nested object is given whole, and by its members for a group. */
export function valuesOf(object: Parsed, parent?: StoredValue): StoredValue[] {
  return [...(object.members ?? [])].flatMap(([own, member]) => {
    if (member.value === null) return [];
    const text = member.text ?? toJson(member);
    const value = parent
      ? { key: `${parent.key}/${own}`, text, within: parent.within ?? parent.key }
      : { key: own, text };
    return [value, ...valuesOf(member, value)];
  });
}
