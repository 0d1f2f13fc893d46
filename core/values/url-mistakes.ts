// Texts that are valid URLs, or nearly so, but not the ones that their authors meant.
import { reject } from "../schema/refuse.ts";

/** A URL's text around its authority, which is what follows `//` up to the first `/`, `?` or `#`. */
export interface UrlParts {
  readonly scheme: string;
  readonly authority: string;
  /** The authority without its user and password. */
  readonly hosts: string;
  readonly rest: string;
}

/** Takes apart a text that has `://`. */
export function partsOf(text: string): UrlParts | undefined {
  const [, scheme, authority = "", rest = ""] = /^([a-z][a-z\d+.:-]*):\/\/([^/?#]*)(.*)/is.exec(text) ?? [];
  const hosts = authority.slice(authority.lastIndexOf("@") + 1);
  return scheme ? { scheme: scheme.toLowerCase(), authority, hosts, rest } : undefined;
}

const ENCODE = "percent-encode any # / or ? in the password, as %23, %2F and %3F";

/** Whether an authority could be a user and the start of a password. */
function mayBeLogin({ authority }: UrlParts): boolean {
  return !authority.startsWith("[") && authority.includes(":");
}

/** Whether each of a list of hosts has a good port, or none. */
export function hasGoodPorts(hosts: string): boolean {
  const ports = hosts.split(",").map((host) => host.replace(/^\[.*\]/, "").replace(/^[^:]*:?/, ""));
  return ports.every((port) => /^\d*$/.test(port) && Number(port) <= 65535);
}

/** Refuses a URL whose password has a `#`, `?` or `/` that ends the authority early, so that the user is taken for the host. */
export function rejectCutPassword(parts: UrlParts): void {
  const { authority, hosts, rest } = parts;
  if (/^(https?|wss?|ftp)$/.test(parts.scheme) && authority.includes("\\") && authority.includes("@"))
    reject("percent-encode the backslash, as %5C");
  if (!mayBeLogin(parts) || !rest.includes("@")) return;
  // A query may well hold an address, as in `?user=a@b`.
  if (/^#|^\?[^=]*@/.test(rest) || !hasGoodPorts(hosts)) reject(ENCODE);
}

/** A doubt about a URL that has an `@` in its path, where a password with a `/` would put one. */
export function doubtAboutPassword(parts: UrlParts): string | undefined {
  const isWeb = /^(https?|wss?|git|docker|oci)\b/.test(parts.scheme);
  const hostFollows = isWeb ? /^\/[^?#]*[^/]@[\w.-]+:\d+(\/|$)/ : /^\/[^?#]*@/;
  return mayBeLogin(parts) && hostFollows.test(parts.rest) ? `has an @ after its host: ${ENCODE}` : undefined;
}

/** Why `URL` refuses a text, where that can be told. */
export function whyInvalid(text: string): string {
  const hosts = partsOf(text)?.hosts;
  if (hosts === undefined) return "";
  if (hosts.includes(",")) return "it has several hosts, which urlString() takes";
  if (/^$|[;(]/.test(hosts)) return "it is in a driver's own form, which urlString() takes";
  if (/^[\da-f]*:[\da-f]*:[\da-f:]*$/i.test(hosts)) return "put an IPv6 address in square brackets";
  return hasGoodPorts(hosts) ? "" : "its port must be a number up to 65535";
}

/** The doubt about a text in which {@link beforeNextUrl} finds something. */
export const SEVERAL_URLS = "seems to hold several URLs, which are read as one: give one, or read them with list()";

/** If another URL follows the first as in a list: the first one's host and path. One within a query is its own business. */
export function beforeNextUrl(text: string): string | undefined {
  const start = text.indexOf("://") + 3;
  if (!text.includes("://", start)) return undefined;
  return /^([^?#]*?)[,;\s]+[a-z][a-z\d+.-]{0,30}:\/\//i.exec(text.slice(start, 2000))?.[1];
}
