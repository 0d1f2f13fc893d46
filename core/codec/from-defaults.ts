import { isPlain } from "../data/objects.ts";
import { isSecretValue } from "../data/secret.ts";
import { list } from "../fields/list.ts";
import { SchemaError } from "../problems/error.ts";
import type { Field, Member, Shape } from "../schema/field.ts";
import { bigint } from "../values/bigint.ts";
import { boolean } from "../values/boolean.ts";
import { bytes } from "../values/bytes.ts";
import { date } from "../values/date.ts";
import { int } from "../values/int.ts";
import { number } from "../values/number.ts";
import { secret } from "../values/secret.ts";
import { string } from "../values/string.ts";
import { url } from "../values/url.ts";
import { type Schema, type SchemaOptions, schema } from "./schema.ts";

/** The type that an object of defaults reads as. */
export type FromDefaults<T> =
  T extends Field<infer Value>
    ? Value
    : T extends Date | URL | Uint8Array | { reveal(): unknown }
      ? T
      : T extends readonly (infer Item)[]
        ? ([Item] extends [never] ? string : FromDefaults<Item>)[]
        : T extends object
          ? { -readonly [K in keyof T]: FromDefaults<T[K]> }
          : T extends string
            ? string
            : T extends number
              ? number
              : T extends boolean
                ? boolean
                : T;

/** The member that fits some sample values. Outside a list there is one sample, which is also the default. */
function memberFor(samples: readonly unknown[], path: string, within: "list" | "object"): Member {
  const [first] = samples;
  const options = within === "list" ? {} : { default: first as never };
  if (typeof first === "string") return string({ ...options, allowEmpty: first === "" || undefined });
  if (typeof first === "number") return samples.every(Number.isSafeInteger) ? int(options) : number(options);
  if (typeof first === "boolean") return boolean(options);
  if (typeof first === "bigint") return bigint(options);
  if (first instanceof Date) return date(options);
  if (first instanceof URL) return url(options);
  if (first instanceof Uint8Array) return bytes(options);
  if (isSecretValue(first)) return secret(memberFor([first.reveal()], path, within));
  if (Array.isArray(first)) {
    const items = samples.flat();
    return list(items.length ? memberFor(items, path, "list") : string(), options);
  }
  if (!isPlain(first))
    throw new SchemaError(
      `${path} has a default that tells no type: put a field there, such as string({ optional: true })`,
    );
  if (first["~field"]) return first as Member;
  const column = (key: string): unknown[] => samples.map((sample) => (sample as Record<string, unknown>)[key]);
  return Object.fromEntries(
    Object.keys(first).map((key) => [key, memberFor(column(key), path ? `${path}.${key}` : key, within)]),
  );
}

/** Derives a schema from a plain object of defaults. A whole number makes an `int`; a field may stand in for any value. */
export function fromDefaults<T extends object>(
  defaults: T,
  options?: SchemaOptions<FromDefaults<T>>,
): Schema<FromDefaults<T>> {
  return schema(memberFor([defaults], "", "object") as Shape, options as SchemaOptions<unknown>) as Schema<
    FromDefaults<T>
  >;
}
