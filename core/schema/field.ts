import type { Node, Place } from "./place.ts";
import type { StandardSchema } from "./standard-schema.ts";

/** What a default function, a custom type or a composite can see. */
export interface FieldContext {
  /** The field's whole variable name. */
  readonly name: string;
  /** Reads another variable by its whole name. */
  readonly lookup: (name: string) => string | undefined;
}

/** A value, or for a type that is not a string also its text. */
type ValueOrText<T> = [T] extends [string] ? T : T | string;

/** Options that groups share with every other field. */
export interface CommonOptions<T, Optional extends boolean = boolean> {
  /** Gives `undefined` when unset. */
  readonly optional?: Optional;
  /** Replaces this field's part of the name, as written. Prefixes still apply. */
  readonly name?: string;
  /** Returns a message to reject the value. */
  readonly validate?: (value: T) => string | undefined;
  /** The value stays plain, but the library never shows it. Also reads `NAME_FILE`. */
  readonly sensitive?: boolean;
  /** Shown in usage, and when the field is missing. */
  readonly description?: string;
  /** `clearDeclared` leaves this field's variables alone. */
  readonly keep?: boolean;
}

/** Options of any field. One with neither `default` nor `optional` is required. */
export interface FieldOptions<T, Optional extends boolean = boolean, Default = T> extends CommonOptions<T, Optional> {
  /** A value, its text (`"30s"`), or a function that makes one. */
  readonly default?: ValueOrText<Default> | ((context: FieldContext) => Default | string | undefined);
  /** Whole names to try next, without a prefix. */
  readonly aliases?: readonly string[];
  /** The empty string is a value. Otherwise it counts as unset. */
  readonly allowEmpty?: boolean;
  /** Expands `${VAR}` in the value and in the default. */
  readonly expand?: boolean;
  /** A sample value for usage. */
  readonly example?: string;
  /** Warns when the field is set. A string says what to do instead. */
  readonly deprecated?: boolean | string;
  /** Renames the long flag, or removes it with `false`. */
  readonly flag?: string | false;
  /** A one-letter flag. */
  readonly short?: string;
  /** Takes a positional argument, counted from 1, or on a list all of them. */
  readonly position?: number | "all";
}

/** The options of a field whose type does not matter. */
export type AnyOptions = FieldOptions<never, boolean, unknown> & { readonly inline?: boolean };

/** What a kind of field supplies: its options, and the behaviour it has once it has a name. */
export interface Definition {
  readonly options: AnyOptions;
  bind(place: Place): Node;
}

/** A setting that reads as a `T`. */
export interface Field<T> {
  readonly "~field": Definition;
  /** Never set: it carries the type. */
  readonly "~value"?: [T];
}

/** `T`, or for an optional field `T | undefined`. */
export type Maybe<T, Optional extends boolean> = true extends Optional ? T | undefined : T;

/** Fields, nested shapes and Standard Schema validators, by key. */
export interface Shape {
  readonly [key: string]: Member;
}

/** Anything that a shape, a list or a map can hold. */
export type Member = Field<unknown> | StandardSchema | Shape;

/** The type of the value that a schema, shape or field reads as. */
export type Infer<S> =
  S extends Field<infer T> ? T : S extends StandardSchema<infer T> ? T : { -readonly [K in keyof S]: Infer<S[K]> };

type Opaque = Date | URL | Uint8Array | { reveal(): unknown } | ((...parameters: never) => unknown);

/** A value with any of its members left out, at any depth. */
export type DeepPartial<T> = T extends Opaque
  ? T
  : T extends readonly (infer Item)[]
    ? readonly DeepPartial<Item>[]
    : T extends object
      ? { readonly [K in keyof T]?: DeepPartial<T[K]> }
      : T;

/** An item of a collection's default: a partial value, or its text. */
export type Given<T> = DeepPartial<T> | ValueOrText<T>;

/** A whole value in which optional members may be left out. */
export type Complete<T> = T extends Opaque
  ? T
  : T extends readonly (infer Item)[]
    ? readonly Complete<Item>[]
    : T extends object
      ? { readonly [K in keyof T as undefined extends T[K] ? never : K]: Complete<T[K]> } & {
          readonly [K in keyof T as undefined extends T[K] ? K : never]?: Complete<T[K]>;
        }
      : T;

/** Makes a field from its options and its behaviour. */
export function field<T>(options: object | undefined, bind: Definition["bind"]): Field<T> {
  return { "~field": { options: options ?? {}, bind } };
}
