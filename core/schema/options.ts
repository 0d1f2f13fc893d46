import type { Path, Warning } from "../problems/issue.ts";
import type { Limits } from "../problems/limits.ts";
import type { Encryption } from "../sources/ciphertext.ts";

/** What a default function, a custom type or a composite can see. */
export interface FieldContext {
  /** The field's whole variable name. */
  readonly name: string;
  /** Reads another variable by its whole name. */
  readonly lookup: (name: string) => string | undefined;
}

/** A value, or for a type that is not a string also its text. */
export type ValueOrText<T> = [T] extends [string] ? T : T | string;

/** What is wrong with one member of a value. */
export interface Complaint {
  /** The keys that lead to the member, from the value that was checked. */
  readonly path: Path;
  readonly message: string;
}

/** What a `validate` function answers. Nothing, or an empty list, accepts the value. */
export type Verdict = string | readonly Complaint[] | undefined;

/** Some modes, or all but some. Where no mode is set, only the second form holds. */
export type Modes = (readonly string[] & { readonly except?: undefined }) | { readonly except: readonly string[] };

/** Options that groups share with every other field. */
export interface CommonOptions<T, Optional extends boolean = boolean> {
  /** Gives `undefined` when unset. */
  readonly optional?: Optional | undefined;
  /** The modes in which it must be set, though it is `optional` or has a default. With `except`: every mode but those. */
  readonly requiredIn?: Modes | undefined;
  /** Replaces this field's part of the name, as written. Prefixes still apply. */
  readonly name?: string | undefined;
  /** The whole name, with no prefix. For a group, it is the start of its members' names. */
  readonly variable?: string | undefined;
  /** Returns a message to reject the value, or several, each with the path of its member. */
  readonly validate?: ((value: T) => Verdict) | undefined;
  /** The value stays plain, but the library never shows it. Also reads `NAME_FILE`. */
  readonly sensitive?: boolean | undefined;
  /** Shown in usage, and when the field is missing. */
  readonly description?: string | undefined;
  /** `clearDeclared` leaves this field's variables alone. */
  readonly keep?: boolean | undefined;
  /** Leaves it out of `--help`. Its flag and its variable still work. */
  readonly hidden?: boolean | undefined;
}

/** Options of any field. One with neither `default` nor `optional` is required. */
export interface FieldOptions<T, Optional extends boolean = boolean, Default = T> extends CommonOptions<T, Optional> {
  /** A value, its text (`"30s"`), or a function that makes one. */
  readonly default?: ValueOrText<Default> | ((context: FieldContext) => Default | string | undefined) | undefined;
  /** Defaults that replace `default` in some modes, such as `{ development: "http://localhost" }`. `undefined` is none. */
  readonly defaultByMode?: Readonly<Record<string, ValueOrText<Default> | undefined>> | undefined;
  /** Whole names to try next, without a prefix. */
  readonly aliases?: readonly string[] | undefined;
  /** Former whole names. They are tried after the aliases, with a warning that gives the new name. */
  readonly deprecatedAliases?: readonly string[] | undefined;
  /** The empty string is a value. Otherwise it counts as unset. */
  readonly allowEmpty?: boolean | undefined;
  /** Expands `${VAR}` in the value and in the default. */
  readonly expand?: boolean | undefined;
  /** A sample value for usage. */
  readonly example?: string | undefined;
  /** Warns when the field is set. A string says what to do instead. */
  readonly deprecated?: boolean | string | undefined;
  /** Renames the long flag, or removes it with `false`. */
  readonly flag?: string | false | undefined;
  /** A one-letter flag. */
  readonly short?: string | undefined;
  /** Takes a positional argument, counted from 1, or on a list all of them. */
  readonly position?: number | "all" | undefined;
}

/** The options of a field whose type does not matter. */
export type AnyOptions = FieldOptions<never, boolean, unknown> & {
  readonly inline?: boolean;
  readonly when?: string;
  /** A hosting service sets the variable, so the user could not act on a warning about it. */
  readonly "~isOfHost"?: boolean;
  /** The items of this list are no secret, whatever it is called. */
  readonly "~isPlain"?: boolean;
  /** The options as the user wrote them, where these were put together from others. */
  readonly "~given"?: AnyOptions;
};

/** What the command asks of a read or a write, and users cannot. */
export interface InnerOptions {
  /** Transforms are skipped, so that what they were given can be handed on with no inverse. */
  readonly "~untransformed"?: boolean | undefined;
  /** The mode is not known, as opposed to unset, so no field is required for not being excepted. */
  readonly "~anyMode"?: boolean | undefined;
}

/** Options for reading. `Base` is the type of a partial value. */
export interface ReadOptions<Base = unknown> {
  /** Replaces the schema's prefix. */
  readonly prefix?: string | undefined;
  /** A partial value, above defaults and below every source. */
  readonly base?: Base | undefined;
  /** A partial value, above every source. For tests. */
  readonly force?: Base | undefined;
  /** What to do about names under the prefix, and document keys, that no field reads. Default: `"ignore"`. */
  readonly unknown?: "ignore" | "warn" | "error" | undefined;
  /** The empty string is a value, for every field that does not say otherwise. */
  readonly allowEmpty?: boolean | undefined;
  /** With `false`, defaults are not used. */
  readonly defaults?: boolean | undefined;
  /** With `false`, `validate` functions are not run. */
  readonly validate?: boolean | undefined;
  /** Reads a file for `file()` and `NAME_FILE`. `as` is a preference: either kind of answer is taken. */
  readonly readFile?:
    | ((path: string, as: "text" | "bytes") => string | Uint8Array | PromiseLike<string | Uint8Array>)
    | undefined;
  /** Receives each warning. Without it, an adapter's `load` prints them, and the core drops them. */
  readonly onWarning?: ((warning: Warning) => void) | undefined;
  /** A missing value throws when it is read rather than now. For build steps. */
  readonly deferMissing?: boolean | undefined;
  /** Chooses among each field's `defaultByMode`. Default: the sources' `NODE_ENV`. */
  readonly mode?: string | undefined;
  /** Decrypts `encrypted:…` values. Without it, such a value is an issue. */
  readonly encryption?: Encryption | undefined;
  readonly limits?: Limits | undefined;
}
