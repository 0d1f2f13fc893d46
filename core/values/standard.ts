import { copy } from "../data/copy.ts";
import { scalar } from "../fields/scalar.ts";
import { validatorType } from "../fields/validator.ts";
import { isWrappedTwice } from "../fields/wrapped-twice.ts";
import type { Defaulted, Field, Maybe } from "../schema/field.ts";
import type { Finding, Read } from "../schema/node.ts";
import type { FieldOptions } from "../schema/options.ts";
import { isFinished } from "../schema/read.ts";
import type { StandardSchema } from "../schema/standard-schema.ts";

/** Options of {@link standard} and `json`. */
export interface ValidatorOptions<T, Optional extends boolean = boolean> extends FieldOptions<T, Optional> {
  /** The text that the validator turns into this value, for `marshal`. Needed when a transform has no inverse. */
  readonly format?: ((value: T) => string) | undefined;
}

/** A Standard Schema validator with field options. It is given the variable's text. */
export function standard<T, Optional extends boolean = false, Default = unknown>(
  validator: StandardSchema<T>,
  options?: ValidatorOptions<NoInfer<T>, Optional> & Defaulted<Default>,
): Field<Maybe<T, Optional, Default>> {
  const type = validatorType(validator, options?.format);
  function accept(finding: Finding, read: Read): unknown {
    const value = type.accept(finding, read);
    if (isFinished(finding)) return copy(value);
    const again = (raw: string): unknown => type.accept({ ...finding, raw }, read);
    return finding.layer?.kind === "default" && isWrappedTwice(finding.raw, value, again) ? finding.raw : value;
  }
  return scalar({ ...type, accept, options: ["format"] }, options);
}
