// Lets the compiler refuse a `path` in a verdict that leads to no member.
import type { Verdict } from "./options.ts";

/**
 * `true` if a path leads to a member of any `T`, and else `never`. A key that the compiler does not know may be any.
 * So may one within a plain value, which a transform may have made of a group. A file has the members of its content.
 */
type Leads<T, Path> = Path extends readonly [infer Key, ...infer Rest]
  ? true extends (unknown extends T ? true : string extends Key ? true : false)
    ? true
    : T extends { reveal(): infer Inner }
      ? Leads<Inner, Path>
      : T extends string | number | bigint | boolean
        ? true
        : T extends { readonly path: string; readonly value: infer Content }
          ? Key extends keyof T
            ? Leads<T[Key], Rest>
            : Leads<Content, Path>
          : T extends readonly (infer Item)[]
            ? Key extends number | `${number}`
              ? Leads<Item, Rest>
              : never
            : Key extends keyof T
              ? Leads<T[Key], Rest>
              : Key extends number | `${number}`
                ? Leads<T[keyof T & (number | `${number}`)], Rest>
                : never
  : true;

type StrayPath<T, Complaint> = Complaint extends { readonly path: infer Path }
  ? [Leads<T, Path>] extends [never]
    ? Path
    : never
  : never;

type StrayPaths<T, Answer> = Answer extends readonly (infer Complaint)[] ? StrayPath<T, Complaint> : never;

type Refusal<Stray> = [Stray] extends [never] ? unknown : { readonly "no member has the path": Stray };

/** Some options whose `validate` gives an `Answer`, in which each path must lead to a member of `T`. */
export type WithCheckedPaths<Options, T, Answer extends Verdict> = Omit<Options, "validate"> & {
  /** Returns a message to reject the value, or several, each with the path of its member. */
  readonly validate?: ((value: T) => Answer & NoInfer<Refusal<StrayPaths<T, Answer>>>) | undefined;
};
