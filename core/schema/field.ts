import type { Node, Place } from "./node.ts";
import type { AnyOptions, ValueOrText } from "./options.ts";
import type { StandardSchema } from "./standard-schema.ts";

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

/** What a default always gives: itself, or a function's result. */
type Outcome<Default> = Default extends (...parameters: never) => infer Result ? Result : Default;

/** `T`, or `T | undefined` for an optional field that has no `Default` to fall back on. */
export type Maybe<T, Optional extends boolean, Default = undefined> = true extends Optional
  ? undefined extends Outcome<Default>
    ? T | undefined
    : T
  : T;

/** Infers a `T` and then accepts anything, so that it adds nothing to a check or to the compiler's message. */
type Noted<T> = [T] extends [never] ? T : unknown;

/** Beside a field's options, this lets the compiler learn whether they hold a default. */
export type Defaulted<Default> = { readonly default: Noted<Default> } | { readonly default?: undefined };

/** Fields, nested shapes and Standard Schema validators, by key. */
export interface Shape {
  readonly [key: string]: Member;
}

/** Anything that a shape, a list or a map can hold. */
export type Member = Field<unknown> | StandardSchema | Shape;

/** Whatever can be read: a schema, a group or variant, or a bare shape. */
export type Readable = Field<unknown> | Shape;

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

/** Whether a member is a schema, as opposed to a shape, a validator or any other field. */
export function isSchema(member: Member): member is Field<unknown> & { readonly shape: Shape } {
  return "~field" in member && "~standard" in member;
}
