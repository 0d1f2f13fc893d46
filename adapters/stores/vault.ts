import { attempt } from "../../core/problems/attempt.ts";
import { parseJson } from "../../core/text/parse-json.ts";
import type { Parsed } from "../../core/text/parsed.ts";
import { createStore, type Store, type StoreOptions } from "./store.ts";
import { timeoutOf, withTimeLimit } from "./time-limit.ts";
import { type StoredValue, valuesOf } from "./variables.ts";
import { type VaultRequest, type VaultTarget, vaultRequest } from "./vault-request.ts";

interface Answer {
  readonly status: number;
  /** The `data.data` of its JSON. */
  readonly secret: Parsed | undefined;
}

/** A replica that is behind, a quota, and a proxy that lost its server. */
const PASSING_FAULTS: readonly number[] = [412, 429, 502, 504];

/** The pause before each further attempt, in milliseconds. */
const PAUSES: readonly number[] = [250, 1000];

const CAUSES: Readonly<Record<number, string>> = {
  200: "the answer is not a KV version 2 secret: check the address and the mount",
  403: "access was denied: check that the token is valid, and that its policy may read that path",
  404: "there is no such secret: check the path, and that the mount is KV version 2",
  429: "Vault's rate limit was reached: raise its quota, or load less often",
  503: "Vault is sealed or down for maintenance: unseal it, or try again",
};

function explainStatus({ status, secret }: Answer): string {
  if (secret?.value === null) return "its latest version is deleted: undelete it, or write another";
  if (status >= 300 && status < 400)
    return "the answer is a redirect, which the token does not follow: give the active node's address";
  return CAUSES[status] ?? `the answer had status ${status}: check the address, and Vault's log`;
}

function explainUnreachable(error: Error & { code?: unknown }, { host }: URL): string {
  if (error.name === "NotCapable") return `permission refused: run with --allow-net=${host}`;
  const { code = error.code, message = error.message } = (error.cause ?? {}) as Partial<typeof error>;
  return `${host} could not be reached (${typeof code === "string" ? code : message}): check the address`;
}

async function send({ url, headers }: VaultRequest, signal: AbortSignal): Promise<Answer> {
  try {
    // A redirect that is followed takes the token along, even to another host. Workers lack `redirect: "error"`.
    const response = await fetch(url, { headers, signal, redirect: "manual" });
    const text = await response.text();
    const body = attempt(() => parseJson(text, "the answer"));
    return { status: response.status, secret: body?.members?.get("data")?.members?.get("data") };
  } catch (error) {
    throw new Error(explainUnreachable(error as Error, url));
  }
}

async function fetchSecret(request: VaultRequest, signal: AbortSignal): Promise<StoredValue[]> {
  let answer = await send(request, signal);
  for (const pause of PAUSES) {
    if (!PASSING_FAULTS.includes(answer.status)) break;
    await new Promise((resolve) => setTimeout(resolve, pause));
    answer = await send(request, signal);
  }
  if (answer.status === 200 && answer.secret?.members) return valuesOf(answer.secret);
  throw new Error(explainStatus(answer));
}

/** One secret in the KV engine, version 2, of HashiCorp Vault, as a source for `loadAsync`. Each key is a variable. */
export function vault(options: VaultTarget & StoreOptions): Store {
  const request = vaultRequest(options);
  const timeout = timeoutOf(options);
  const label = `Vault ${options.mount ? `${options.mount}/` : ""}${options.path}`;
  return createStore(label, options, () => withTimeLimit(timeout, (signal) => fetchSecret(request, signal)));
}
