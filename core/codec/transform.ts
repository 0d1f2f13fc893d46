import type { Conversion } from "../fields/conversion.ts";
import { toField } from "../fields/shape.ts";
import { transformed } from "../fields/transform.ts";
import { SchemaError } from "../problems/error.ts";
import { type Complete, type Field, type Infer, isSchema, type Member, type Shape } from "../schema/field.ts";
import { asSchema, type Schema } from "./schema.ts";

/**
 * A value that is computed from that of a field, a shape or a whole schema. What `convert` throws becomes an issue.
 * An asynchronous `convert` needs `unmarshalAsync` or `loadAsync`.
 * `marshal` needs `inverse`, which gives back what `convert` would have been given. A transformed schema is a schema.
 *
 * @example
 * ```ts
 * import { port, string, transform, unmarshal } from "envcodec";
 *
 * const redis = transform({ host: string(), port: port({ default: 6379 }) }, ({ host, port }) => `${host}:${port}`);
 * unmarshal({ redis }, { REDIS_HOST: "cache" }); // { redis: "cache:6379" }
 * ```
 */
export function transform<M extends Member, T>(
  member: M,
  convert: (value: Infer<M>) => T | Promise<T>,
  inverse?: (value: NoInfer<T>) => Complete<Infer<M>>,
): M extends Field<unknown> & { readonly shape: infer S extends Shape } ? Schema<T, S> : Field<T>;
export function transform(member: Member, convert: Conversion, inverse?: Conversion): Field<unknown> {
  if (typeof convert !== "function") throw new SchemaError("transform needs a function after its field");
  const result = transformed(toField(member, "the field of a transform"), convert, inverse);
  return isSchema(member) ? asSchema(result, member.shape) : result;
}
