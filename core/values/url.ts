import { scalar } from "../fields/scalar.ts";
import type { Field, Maybe } from "../schema/field.ts";
import type { FieldOptions } from "../schema/options.ts";
import { reject } from "../schema/refuse.ts";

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

/** Whether a text starts with a scheme. `localhost:5432` and `user:password@host` only seem to. */
function hasScheme(text: string, protocols: readonly string[]): boolean {
  const [, scheme, rest = ""] = /^([a-z][a-z\d+.-]*):(.*)/is.exec(text) ?? [];
  if (!scheme) return false;
  if (
    rest[0] === "/" ||
    protocols.includes(scheme.toLowerCase()) ||
    /^(mailto|tel|urn|data|file|sqlite|jdbc)$/i.test(scheme)
  )
    return true;
  return !/^\d*([/?#,]|$)|@/.test(rest);
}

function withScheme(text: string, allowed: readonly string[], defaultScheme: string | undefined): string {
  if (hasScheme(text, allowed)) return text;
  if (!defaultScheme) reject(`the scheme is missing: start it with "${allowed[0] ?? "https"}://" or the like`);
  return `${bareScheme(defaultScheme)}://${text.replace(/^\/\//, "")}`;
}

/** Nearly every URL is a scheme, `://`, a host and printable text, of which nothing is in doubt. */
const ORDINARY = /^[a-z]+:\/\/[\w[][ -\uffff]*$/;

function construct(text: string): URL {
  try {
    return new URL(text);
  } catch {
    // Its message quotes the text.
    return reject(text.includes("@") ? "percent-encode any # / or ? before the @" : "");
  }
}

function parseDoubtful(written: string, allowed: readonly string[], defaultScheme: string | undefined): URL {
  const text = withScheme(written, allowed, defaultScheme);
  if (/[^ -\uffff]/.test(text)) reject("it holds a line break or another control character");
  const value = construct(text);
  // Some runtimes leave nothing of `x:/..` but the scheme.
  return hasScheme(value.href, allowed) ? value : reject();
}

/** Makes a function that reads a URL, refusing what `new URL` would silently misread. */
export function urlParser({ protocols = [], defaultScheme }: SchemeOptions = {}): (text: string) => URL {
  const allowed = protocols.map(bareScheme);
  return (text) => {
    const value = ORDINARY.test(text) ? construct(text) : parseDoubtful(text, allowed, defaultScheme);
    if (allowed.length && !allowed.includes(value.protocol.slice(0, -1)))
      reject(`the scheme must be ${allowed.join(" or ")}`);
    return value;
  };
}

/**
 * An absolute URL.
 *
 * @example
 * ```ts
 * import { unmarshal, url } from "envcodec";
 *
 * const { api } = unmarshal({ api: url({ protocols: ["https"] }) }, { API: "https://example.org/v1" });
 * api.pathname; // "/v1"
 * ```
 */
export function url<Optional extends boolean = false>(options?: UrlOptions<Optional>): Field<Maybe<URL, Optional>> {
  return scalar({ type: "URL", expected: "a URL", parse: urlParser(options), format: String }, options);
}
