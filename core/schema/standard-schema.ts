/** What a Standard Schema validator answers. */
export type StandardResult<T> =
  | { readonly value: T; readonly issues?: undefined }
  | {
      readonly issues: readonly {
        readonly message: string;
        readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
      }[];
    };

/** A validator that follows version 1 of Standard Schema, as those of Zod, Valibot and ArkType do. */
export interface StandardSchema<Output = unknown, Input = unknown> {
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (value: unknown) => StandardResult<Output> | Promise<StandardResult<Output>>;
    readonly types?: { readonly input: Input; readonly output: Output } | undefined;
  };
}

/** A JSON Schema, as plain data. */
export type JsonSchema = Record<string, unknown>;

/** Something that follows version 1 of Standard JSON Schema. `target` is a draft, such as `"draft-2020-12"`. */
export interface StandardJsonSchema {
  readonly "~standard": {
    readonly jsonSchema: Readonly<Record<"input" | "output", (options: { readonly target: string }) => JsonSchema>>;
  };
}
