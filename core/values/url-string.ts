import { type Doubts, scalar } from "../fields/scalar.ts";
import type { Defaulted, Field, Maybe } from "../schema/field.ts";
import type { FieldOptions } from "../schema/options.ts";
import { reject } from "../schema/refuse.ts";
import { bareScheme, checkCharacters, hasScheme, missingScheme } from "./url.ts";
import {
  beforeNextUrl,
  doubtAboutPassword,
  hasGoodPorts,
  partsOf,
  rejectCutPassword,
  SEVERAL_URLS,
} from "./url-mistakes.ts";

/** Options of {@link urlString}. */
export interface UrlStringOptions<Optional extends boolean = boolean> extends FieldOptions<string, Optional> {
  /** The schemes allowed, such as `["postgres", "postgresql"]`. Without it, connection strings with no scheme pass too. */
  readonly protocols?: readonly string[] | undefined;
}

/** What drivers take that has no scheme: `host=db user=a`, `Server=db;…`, Go's `user:password@tcp(db)/shop`, `:memory:`. */
function isDriverForm(text: string): boolean {
  return (
    /^[a-z][\w ]{0,40}=|^:memory:$/i.test(text) || (!text.includes("://") && /(^|@)(tcp\d?|unix)\(|@\//.test(text))
  );
}

function checkAuthority(text: string, doubts: Doubts): void {
  // SQL Server's properties follow the host after a semicolon, and may hold anything.
  const [url = ""] = /^(jdbc:)?(sqlserver|mssql|jtds:\w+):\/\/[^@/]*?;/i.test(text) ? text.split(";", 1) : [text];
  const parts = partsOf(url);
  if (!parts) return;
  const [hosts = ""] = parts.hosts.split(";", 1);
  // As in `tcp(db:3306)`, `(host=a,port=1)` and `sqlite://:memory:`, which have rules of their own.
  if (hosts.includes("(") || /^(sqlite|file|duckdb)/.test(parts.scheme)) return;
  rejectCutPassword({ ...parts, hosts });
  if (!hasGoodPorts(hosts)) reject("its port must be a number up to 65535");
  if (/\s/.test(hosts)) reject("its host has a space");
  if (!hosts && /^(https?|wss?)$/.test(parts.scheme)) reject("it has no host");
  doubts.doubt = doubtAboutPassword(parts);
}

/**
 * A URL or connection string, kept as it is typed. It takes the forms of database drivers, which `URL` refuses or rewrites.
 *
 * @example
 * ```ts
 * import { unmarshal, urlString } from "envcodec";
 *
 * const db = urlString({ protocols: ["mongodb"] });
 * unmarshal({ db }, { DB: "mongodb://m1:27017,m2:27017/shop" }).db; // "mongodb://m1:27017,m2:27017/shop"
 * ```
 */
export function urlString<Optional extends boolean = false, Default = unknown>(
  options?: UrlStringOptions<Optional> & Defaulted<Default>,
): Field<Maybe<string, Optional, Default>> {
  const allowed = (options?.protocols ?? []).map(bareScheme);
  function parse(text: string, doubts: Doubts): string {
    checkCharacters(text);
    if (!allowed.length && isDriverForm(text)) return text;
    if (!hasScheme(text, allowed)) reject(missingScheme(allowed));
    const isAllowed = allowed.some((scheme) => text.toLowerCase().startsWith(`${scheme}:`));
    if (allowed.length && !isAllowed) reject(`the scheme must be ${allowed.join(" or ")}`);
    checkAuthority(text, doubts);
    // Some drivers take such a list, and the text is kept as it is.
    if (beforeNextUrl(text) !== undefined) doubts.doubt ??= SEVERAL_URLS;
    return text;
  }
  return scalar({ type: "URL", expected: "a URL", parse, options: ["protocols"] }, options);
}
