import { attempt } from "../../core/problems/attempt.ts";
import { parseJson } from "../../core/text/parse-json.ts";
import type { Parsed } from "../../core/text/parsed.ts";
import { explainCertificate } from "./certificate.ts";
import { type Store, type StoreOptions, store } from "./store.ts";
import { toJson } from "./variables.ts";
import { type VaultRequest, type VaultTarget, vaultRequest } from "./vault-request.ts";

interface Answer {
  readonly status: number;
  /** The `data` of its JSON. In version 2, that holds the secret's `data` and `metadata`. */
  readonly data: Parsed | undefined;
  readonly isSealed: boolean;
}

/** A replica that is behind, a quota, an election of a leader, and a proxy that lost its server. */
const PASSING_FAULTS: readonly number[] = [412, 429, 500, 502, 503, 504];

/** The pause before each further attempt, in milliseconds. */
const PAUSES: readonly number[] = [250, 1000];

const CAUSES: Readonly<Record<number, string>> = {
  200: "the answer is not a KV version 2 secret: check the address and the mount",
  403: "access was denied: check that the token is valid, and that its policy may read that path",
  404: "there is no such secret: check the path and the mount",
  429: "Vault's rate limit was reached: raise its quota, or load less often",
  503: "Vault has no active node, or is down for maintenance: try again",
};

function explainStatus({ status, data, isSealed }: Answer, { headers }: VaultRequest): string {
  const member = (key: string): Parsed | undefined => data?.members?.get(key);
  if (member("metadata")?.members?.get("destroyed")?.value === true)
    return "its latest version is destroyed: write another";
  if (member("data")?.value === null) return "its latest version is deleted: undelete it, or write another";
  if (isSealed) return "Vault is sealed: unseal it";
  if (status >= 300 && status < 400)
    return "the answer is a redirect, which the token does not follow: give the active node's address";
  if ((status === 400 || status === 403) && !headers["X-Vault-Token"])
    return "access was denied, and no token was sent: pass token, or give the address of a Vault Agent that adds one";
  return CAUSES[status] ?? `the answer had status ${status}: check the address, and Vault's log`;
}

function explainUnreachable(error: Error & { code?: unknown }, { host }: URL): string {
  if (error.name === "NotCapable") return `permission refused: run with --allow-net=${host}`;
  const { code = error.code, message = error.message } = (error.cause ?? {}) as Partial<typeof error>;
  const reason = typeof code === "string" ? code : message;
  return explainCertificate(`${reason} ${message}`) ?? `${host} could not be reached (${reason}): check the address`;
}

async function send(url: URL, { headers }: VaultRequest, signal: AbortSignal): Promise<Answer> {
  try {
    // A redirect that is followed takes the token along, even to another host. Workers lack `redirect: "error"`.
    const response = await fetch(url, { headers, signal, redirect: "manual" });
    const text = await response.text();
    const data = attempt(() => parseJson(text, "the answer"))?.members?.get("data");
    return { status: response.status, data, isSealed: response.status === 503 && text.includes("sealed") };
  } catch (error) {
    throw new Error(explainUnreachable(error as Error, url));
  }
}

async function sendPatiently(url: URL, request: VaultRequest, signal: AbortSignal): Promise<Answer> {
  let answer = await send(url, request, signal);
  for (const pause of PAUSES) {
    if (!PASSING_FAULTS.includes(answer.status) || answer.isSealed) break;
    await new Promise((resolve) => setTimeout(resolve, pause));
    answer = await send(url, request, signal);
  }
  return answer;
}

/** The secret's JSON. A mount of version 1 knows nothing of the path of version 2, nor does a policy for it. */
async function fetchSecret(request: VaultRequest, signal: AbortSignal): Promise<string> {
  const answer = await sendPatiently(request.url, request, signal);
  const secret = answer.data?.members?.get("data");
  if (answer.status === 200 && secret?.members) return toJson(secret);
  if (request.urlOfVersion1 && !answer.data && (answer.status === 403 || answer.status === 404)) {
    const { status, data } = await sendPatiently(request.urlOfVersion1, request, signal);
    if (status === 200 && data?.members) return toJson(data);
  }
  throw new Error(explainStatus(answer, request));
}

/** One secret in the KV engine of HashiCorp Vault, as a source for `loadAsync`. Each key is a variable. */
export function vault(options: VaultTarget & StoreOptions): Store {
  const request = vaultRequest(options);
  const label = `Vault ${options.mount ? `${options.mount}/` : ""}${options.path}`;
  return store(label, ({ signal }) => fetchSecret(request, signal), options);
}
