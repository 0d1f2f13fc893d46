import { reject, scalar } from "../fields/scalar.ts";
import type { Field, FieldOptions, Maybe } from "../schema/field.ts";
import { attempt } from "../sources/layer.ts";

/** Which schemes a URL may have. */
export interface SchemeOptions {
  /** The schemes allowed, such as `["https"]`. */
  readonly protocols?: readonly string[];
  /** The scheme of a value that has none. */
  readonly defaultScheme?: string;
}

/** Options of {@link url}. */
export interface UrlOptions<Optional extends boolean = boolean> extends FieldOptions<URL, Optional>, SchemeOptions {}

const bareScheme = (scheme: string): string => scheme.replace(/:(\/\/)?$/, "").toLowerCase();

function hasScheme(text: string, protocols: readonly string[]): boolean {
  const [, scheme, rest = ""] = /^([a-z][a-z\d+.-]*):(.*)/is.exec(text) ?? [];
  if (!scheme) return false;
  if (
    rest[0] === "/" ||
    protocols.includes(scheme.toLowerCase()) ||
    /^(mailto|tel|urn|data|file|sqlite|jdbc)$/i.test(scheme)
  )
    return true;
  // `localhost:5432` and `user:password@host` are valid URLs, whose schemes are `localhost` and `user`.
  return !/^\d*([/?#,]|$)|@/.test(rest);
}

/** Reads a URL, refusing what `new URL` would silently misread. */
export function parseUrl(written: string, { protocols = [], defaultScheme }: SchemeOptions = {}): URL {
  const allowed = protocols.map(bareScheme);
  let text = written;
  if (!hasScheme(text, allowed)) {
    if (!defaultScheme) reject(`the scheme is missing: start it with "${allowed[0] ?? "https"}://" or the like`);
    text = `${bareScheme(defaultScheme)}://${text.replace(/^\/\//, "")}`;
  }
  if (/[^ -\uffff]/.test(text)) reject("it holds a line break or another control character");
  const value =
    attempt(() => new URL(text)) ?? reject(text.includes("@") ? "percent-encode any # / or ? before the @" : "");
  // Some runtimes leave nothing of `x:/..` but the scheme.
  if (!hasScheme(value.href, allowed)) reject();
  if (allowed.length && !allowed.includes(value.protocol.slice(0, -1)))
    reject(`the scheme must be ${allowed.join(" or ")}`);
  return value;
}

/** An absolute URL. */
export function url<Optional extends boolean = false>(options?: UrlOptions<Optional>): Field<Maybe<URL, Optional>> {
  const parse = (text: string): URL => parseUrl(text, options);
  return scalar({ type: "URL", expected: "a URL", parse, format: String }, options);
}
