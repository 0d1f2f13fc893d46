import { type Doubts, scalar } from "../fields/scalar.ts";
import type { Defaulted, Field, Maybe } from "../schema/field.ts";
import type { FieldOptions } from "../schema/options.ts";
import { reject } from "../schema/refuse.ts";
import {
  beforeNextUrl,
  doubtAboutPassword,
  partsOf,
  rejectCutPassword,
  SEVERAL_URLS,
  whyInvalid,
} from "./url-mistakes.ts";

/** Which schemes a URL may have. */
export interface SchemeOptions {
  /** The schemes allowed, such as `["https"]`. */
  readonly protocols?: readonly string[] | undefined;
  /** The scheme of a value that has none. */
  readonly defaultScheme?: string | undefined;
}

/** Options of {@link url}. */
export interface UrlOptions<Optional extends boolean = boolean> extends FieldOptions<URL, Optional>, SchemeOptions {}

/** A scheme as it is compared: in lower case, without `:` or `://`. */
export function bareScheme(scheme: string): string {
  return scheme.replace(/:(\/\/)?$/, "").toLowerCase();
}

/** Whether a text starts with a scheme. `localhost:5432`, `user:password@host` and `C:\data` only seem to. */
export function hasScheme(text: string, protocols: readonly string[]): boolean {
  const [, scheme, rest = ""] = /^([a-z][a-z\d+.-]*):(.*)/is.exec(text) ?? [];
  if (!scheme || (scheme.length === 1 && rest[0] === "\\")) return false;
  const isKnown = protocols.includes(scheme.toLowerCase()) || /^(mailto|tel|urn|data|file|sqlite|jdbc)$/i.test(scheme);
  return isKnown || rest[0] === "/" || !/^\d*([/?#,]|$)|@/.test(rest);
}

/** The hint for a text without a scheme. */
export function missingScheme(allowed: readonly string[]): string {
  return `the scheme is missing: start it with "${allowed[0] ?? "https"}://" or the like`;
}

/** Refuses the characters that `URL` would silently drop. */
export function checkCharacters(text: string): void {
  if (/[^ -\uffff]/.test(text)) reject("it holds a line break or another control character");
}

/** Refuses URLs that were joined within a host, and doubts those that may have been joined within a path. */
function checkForSeveral(text: string, doubts: Doubts): void {
  const first = beforeNextUrl(text);
  if (first === undefined) return;
  if (!first.includes("/")) reject("it holds several URLs: give one, or read them with list()");
  doubts.doubt = SEVERAL_URLS;
}

/**
 * Nearly every URL is a scheme, a host with perhaps a plain login, and ASCII with no `@`, space, comma or semicolon.
 * Nothing in it is in doubt.
 */
const ORDINARY = /^[a-z]+:\/\/(?:[\w%:.-]*@)??\w[!-+\--:<-?A-~]*$/;

function construct(text: string): URL {
  try {
    return new URL(text);
  } catch {
    // Its message quotes the text.
    return reject(whyInvalid(text));
  }
}

function parseUnusual(written: string, allowed: readonly string[], options: SchemeOptions, doubts: Doubts): URL {
  checkForSeveral(written, doubts);
  let text = written;
  if (!hasScheme(text, allowed)) {
    if (!options.defaultScheme) reject(missingScheme(allowed));
    text = `${bareScheme(options.defaultScheme)}://${text.replace(/^\/\//, "")}`;
  }
  checkCharacters(text);
  const parts = partsOf(text);
  if (parts) rejectCutPassword(parts);
  if (/^file:(?![/\\]|[a-z]:)|^[^/]*:\/{3}\.\.?\//i.test(text))
    doubts.doubt = "has a relative path, which a URL makes absolute: use urlString()";
  doubts.doubt ??= parts && doubtAboutPassword(parts);
  const value = construct(text);
  // Some runtimes leave nothing of `x:/..` but the scheme.
  return hasScheme(value.href, allowed) ? value : reject();
}

/** Makes a function that reads a URL, refusing what `new URL` would silently misread. */
export function urlParser(options: SchemeOptions = {}): (text: string, doubts: Doubts) => URL {
  const allowed = options.protocols?.map(bareScheme) ?? [];
  return (text, doubts) => {
    const value = ORDINARY.test(text) ? construct(text) : parseUnusual(text, allowed, options, doubts);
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
export function url<Optional extends boolean = false, Default = unknown>(
  options?: UrlOptions<Optional> & Defaulted<Default>,
): Field<Maybe<URL, Optional, Default>> {
  return scalar(
    {
      type: "URL",
      expected: "a URL",
      parse: urlParser(options),
      format: String,
      options: ["protocols", "defaultScheme"],
    },
    options,
  );
}
