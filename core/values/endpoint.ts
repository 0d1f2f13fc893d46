import { Secret } from "../data/secret.ts";
import { type Doubts, scalar } from "../fields/scalar.ts";
import { attempt } from "../problems/attempt.ts";
import type { Defaulted, Field, Maybe } from "../schema/field.ts";
import type { FieldOptions } from "../schema/options.ts";
import { reject } from "../schema/refuse.ts";
import { type SchemeOptions, urlParser } from "./url.ts";

/** The parts of a connection string, percent-decoded. */
export interface Endpoint {
  /** In lower case, without the colon. */
  scheme: string;
  /** An IPv6 address has no brackets. */
  hostname: string;
  /** `undefined` unless it is written. */
  port: number | undefined;
  /** With its leading slash, or empty. */
  path: string;
  username: string | undefined;
  password: Secret<string> | undefined;
  /** Each parameter's last value. */
  query: Record<string, string>;
  /** Every value of each parameter that is given more than once. It is only there if one is. */
  repeated?: Record<string, string[]>;
  /** Whether the scheme, or an `ssl`, `tls` or `sslmode` parameter, asks for TLS. */
  tls: boolean;
}

/** Options of {@link endpoint}. */
export interface EndpointOptions<Optional extends boolean = boolean>
  extends FieldOptions<Endpoint, Optional>,
    SchemeOptions {}

const TLS_SCHEME =
  /^(https|wss|ftps|rediss|valkeys|amqps|mqtts|ldaps|smtps|imaps|pop3s|grpcs|couchbases|tls|ssl|mongodb\+srv)$|\+(s|ssc|ssl|tls|https)$/;

function decode(text: string): string {
  return attempt(() => decodeURIComponent(text)) ?? reject("write a percent sign as %25");
}

function repeatedIn({ searchParams }: URL): Pick<Endpoint, "repeated"> {
  const values = new Map<string, string[]>();
  for (const [name, value] of searchParams) {
    const known = values.get(name);
    if (known) known.push(value);
    else values.set(name, [value]);
  }
  const repeated = [...values].filter(([, all]) => all.length > 1);
  return repeated.length ? { repeated: Object.fromEntries(repeated) } : {};
}

function parseEndpoint(text: string, options: SchemeOptions | undefined, doubts: Doubts): Endpoint {
  const whole = urlParser(options)(text, doubts);
  const scheme = whole.protocol.slice(0, -1);
  // Under a scheme that URL does not know, a default port and an empty path stay as written.
  const url = urlParser()(`x://${text.replace(/^([a-z][a-z\d+.-]*:)?\/\//i, "")}`, doubts);
  if (!url.hostname !== !whole.hostname) reject("write it like scheme://host, or use urlString()");
  if (url.hash || (!url.username && url.port && url.pathname.includes("@")))
    reject("percent-encode any # or / in it, or use urlString()");
  if (url.hostname.includes(",")) doubts.doubt = "has several hosts, which are read as one name: use urlString()";
  const path = decode(url.pathname);
  if (/\/\.\.?(\/|$)/.test(path)) reject('its path hides a "." or ".." segment');
  const query = Object.fromEntries(url.searchParams);
  return {
    scheme,
    hostname: decode(url.hostname.replace(/^\[(.*)\]$/, "$1")),
    port: url.port ? Number(url.port) : undefined,
    path,
    username: url.username ? decode(url.username) : undefined,
    password: url.password ? new Secret(decode(url.password)) : undefined,
    query,
    ...repeatedIn(url),
    tls:
      TLS_SCHEME.test(scheme) ||
      /^(true|1|require|verify-ca|verify-full)$/i.test(query.sslmode ?? query.tls ?? query.ssl ?? ""),
  };
}

function format({ scheme, hostname, port, path, username, password, query, repeated = {} }: Endpoint): string {
  const encode = encodeURIComponent;
  const user = encode(username ?? "") + (password ? `:${encode(password.reveal())}` : "");
  const host = /^[\da-f.]*:[\da-f:.]*$/i.test(hostname) ? `[${hostname}]` : encode(hostname);
  const search = Object.entries(query).flatMap(([name, last]) => {
    const values = Object.hasOwn(repeated, name) ? (repeated[name] as string[]) : [last];
    return values.map((value) => `${encode(name)}=${encode(value)}`);
  });
  const rest = path.split("/").map(encode).join("/") + (search.length ? `?${search.join("&")}` : "");
  return `${scheme}://${user && `${user}@`}${host}${port === undefined ? "" : `:${port}`}${rest}`;
}

/** A connection string taken apart, such as `rediss://user:password@host:6380/0`. */
export function endpoint<Optional extends boolean = false, Default = unknown>(
  options?: EndpointOptions<Optional> & Defaulted<Default>,
): Field<Maybe<Endpoint, Optional, Default>> {
  const parse = (text: string, doubts: Doubts): Endpoint => parseEndpoint(text, options, doubts);
  return scalar(
    {
      type: "connection string",
      expected: "a connection string",
      parse,
      format,
      options: ["protocols", "defaultScheme"],
    },
    options,
  );
}
