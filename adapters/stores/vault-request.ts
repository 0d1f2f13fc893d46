import { revealed, type Secret } from "../../core/data/secret.ts";
import { attempt } from "../../core/problems/attempt.ts";

/** Which secret to read from Vault, and as whom. */
export interface VaultTarget {
  /** Such as `https://vault.example.com:8200`. There is no default. */
  readonly address: string | URL;
  /** Leave it out for Vault Agent or Vault Proxy, which add their own. */
  readonly token?: string | Secret<string>;
  /** The mount and the secret, as `vault kv get` takes them: `secret/app`. The API's `secret/data/app` is the same. */
  readonly path: string;
  /** The mount, where its name has several parts. `path` is then the secret's alone. */
  readonly mount?: string | undefined;
  /** A namespace of Vault Enterprise or HCP Vault. */
  readonly namespace?: string | undefined;
}

/** What is sent to read a secret. */
export interface VaultRequest {
  readonly url: URL;
  /** Where the secret is if its mount is of version 1. There is none if the path can only be of version 2. */
  readonly urlOfVersion1: URL | undefined;
  readonly headers: Readonly<Record<string, string>>;
}

function baseOf(address: string | URL): string {
  const url = attempt(() => new URL(address));
  if (!url || !/^https?:$/.test(url.protocol))
    throw new TypeError('vault needs an address that starts with "https://" or "http://"');
  if (url.username || url.password || url.search || url.hash)
    throw new TypeError("vault needs an address with no user, password, query or fragment");
  return url.href.replace(/(\/v1)?\/?$/, "");
}

function partsOf(path: unknown): string[] {
  const parts = typeof path === "string" ? path.split("/").filter(Boolean) : [];
  // A URL would resolve these, and send the token to another of Vault's endpoints.
  if (parts.some((part) => part === "." || part === ".."))
    throw new TypeError('vault needs a path with no "." or ".."');
  return parts.map(encodeURIComponent);
}

/** These are endpoints of a version 2 mount, which would pass for a secret. */
const NO_SECRETS = ["config", "data", "metadata", "subkeys"];

/** The secret's path in the API of version 2, and perhaps in that of version 1. */
function apiPathsOf({ path, mount }: VaultTarget): [string, string | undefined] {
  const secret = partsOf(path);
  const mountParts = mount === undefined ? secret.splice(0, 1) : partsOf(mount);
  const isApiPath = mount === undefined && secret.length > 1 && secret[0] === "data";
  if (!mountParts.length || !secret.length)
    throw new TypeError('vault needs a path with the mount and the secret, such as "secret/app"');
  const plain = [...mountParts, ...secret].join("/");
  return [
    isApiPath ? plain : [...mountParts, "data", ...secret].join("/"),
    NO_SECRETS.includes(secret[0] as string) ? undefined : plain,
  ];
}

/** `fetch` would quote a header that it cannot send. A token that was read from a file may end in a line break. */
function headerValue(option: string, given: unknown): string {
  const text = typeof given === "string" ? given.trim() : "";
  if (!text) throw new TypeError(`vault needs a ${option}`);
  if (/[^!-~]/.test(text)) throw new TypeError(`vault needs a ${option} of ASCII characters, with no space in it`);
  return text;
}

/** The request for a secret of the KV engine. Its errors quote nothing. */
export function vaultRequest(target: VaultTarget): VaultRequest {
  const { address, token, namespace } = target;
  const base = `${baseOf(address)}/v1/`;
  const [path, pathOfVersion1] = apiPathsOf(target);
  // A token that is given as `undefined` is more likely a variable that is not set.
  if ("token" in target && !token)
    throw new TypeError("vault needs a token: for Vault Agent or Proxy, leave the option out");
  return {
    url: new URL(base + path),
    urlOfVersion1: pathOfVersion1 === undefined ? undefined : new URL(base + pathOfVersion1),
    headers: {
      ...(token && { "X-Vault-Token": headerValue("token", revealed(token)) }),
      // Vault Agent and Vault Proxy can be set to require it.
      "X-Vault-Request": "true",
      ...(namespace && { "X-Vault-Namespace": headerValue("namespace", namespace) }),
    },
  };
}
