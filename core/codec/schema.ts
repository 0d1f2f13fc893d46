import { shapeField } from "../fields/shape.ts";
import type { WithCheckedPaths } from "../schema/checked-paths.ts";
import { type Field, field, type Infer, type Readable, type Shape } from "../schema/field.ts";
import { inCaseOf, type NamingOptions, prefixNames } from "../schema/naming.ts";
import type { Verdict } from "../schema/options.ts";
import type { StandardResult, StandardSchema } from "../schema/standard-schema.ts";
import { execute, startRead } from "./execute.ts";
import { planOf } from "./plan.ts";

/** Options of {@link schema}. */
export interface SchemaOptions<T> extends NamingOptions {
  /** Checks the whole value. Returns a message to reject it, or several, each with the path of its member. */
  readonly validate?: ((value: T) => Verdict) | undefined;
}

/** A shape with its options. As a Standard Schema it validates an object of variables. */
export interface Schema<T, S extends Shape = Shape> extends Field<T>, StandardSchema<T, Record<string, unknown>> {
  /** The fields, to spread into another shape. The schema's options and `validate` do not go with them. */
  readonly shape: S;
}

function validateVariables<T>(schema: Readable, input: unknown): StandardResult<T> {
  if (Object(input) !== input) return { issues: [{ message: "expected an object of variables" }] };
  const read = startRead(schema);
  const value = execute(read, input as object) as T;
  const issues = read.issues.map(({ name, message, path }) => ({ message: `${name} ${message}`, path }));
  return issues.length ? { issues } : { value };
}

/** A field with what makes it a schema. */
export function asSchema<T, S extends Shape>(root: Field<T>, shape: S): Schema<T, S> {
  const result: Schema<T, S> = {
    ...root,
    shape,
    // Spreading two schemas into a shape keeps one of each other key, but both of these, by which `toField` notices it.
    [Symbol()]: true,
    "~standard": { version: 1, vendor: "envcodec", validate: (input) => validateVariables(result, input) },
  };
  return result;
}

/**
 * Gives a shape a prefix and other options. Throws `SchemaError` for a mistake in it.
 *
 * @example
 * ```ts
 * import { int, schema, unmarshal } from "envcodec";
 *
 * const app = schema({ db: { poolSize: int() } }, { prefix: "APP" });
 * unmarshal(app, { APP_DB_POOL_SIZE: "5" }); // { db: { poolSize: 5 } }
 * ```
 */
export function schema<S extends Shape, const Answer extends Verdict = Verdict>(
  shape: S,
  options: WithCheckedPaths<NamingOptions, Infer<S>, Answer> = {},
): Schema<Infer<S>, S> {
  const { bind } = shapeField(shape)["~field"];
  const { prefix, separator, naming } = options;
  const [name, written] = prefixNames(options);
  // Within another shape a schema is a group, which its prefix names.
  const asGroup = field<Infer<S>>({ ...options, name: name || undefined }, (place) => {
    const isNamedByPrefix = written && place.parent && place.options.name === name && place.name.endsWith(name);
    return bind({
      ...place,
      name: prefix ? inCaseOf(place.naming, place.name) : place.name,
      spellings: isNamedByPrefix
        ? [place.name.slice(0, -name.length) + written].concat(place.spellings ?? [])
        : place.spellings,
      separator: separator ?? place.separator,
      naming: naming ?? place.naming,
    });
  });
  const result = asSchema(asGroup, shape);
  planOf(result);
  return result;
}
