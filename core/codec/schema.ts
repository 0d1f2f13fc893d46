import { group } from "../fields/group.ts";
import { type Field, field, type Infer, type Shape } from "../schema/field.ts";
import { renamer } from "../schema/naming.ts";
import type { StandardResult, StandardSchema } from "../schema/standard-schema.ts";
import { type NamingOptions, planOf, prefixName } from "./plan.ts";
import { execute, startRun } from "./unmarshal.ts";

/** Options of {@link schema}. */
export interface SchemaOptions<T> extends NamingOptions {
  /** Checks the whole value. Returns a message to reject it. */
  readonly validate?: (value: T) => string | undefined;
}

/** A shape with its options. As a Standard Schema it validates an object of variables. */
export interface Schema<T> extends Field<T>, StandardSchema<T, Record<string, unknown>> {}

/** Gives a shape a prefix and other options. Throws `SchemaError` for a mistake in it. */
export function schema<S extends Shape>(shape: S, options: SchemaOptions<Infer<S>> = {}): Schema<Infer<S>> {
  const { bind } = group(shape)["~field"];
  const validate = (input: unknown): StandardResult<Infer<S>> => {
    if (Object(input) !== input) return { issues: [{ message: "expected an object of variables" }] };
    const run = startRun(result);
    const value = execute(run, input as object) as Infer<S>;
    const issues = run.issues.map(({ name, message, path }) => ({ message: `${name} ${message}`, path }));
    return issues.length ? { issues } : { value };
  };
  const result: Schema<Infer<S>> = {
    // Within another shape a schema is a group, which its prefix names.
    ...field<Infer<S>>({ ...options, name: prefixName(options) || undefined }, (place) =>
      bind({
        ...place,
        separator: options.separator ?? place.separator,
        rename: options.naming ? renamer(options.naming) : place.rename,
      }),
    ),
    "~standard": { version: 1, vendor: "envcodec", validate },
  };
  planOf(result);
  return result;
}
