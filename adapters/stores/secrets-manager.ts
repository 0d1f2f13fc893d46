import { decodeUtf8 } from "../../core/text/utf8.ts";
import { type RequestOptions, request } from "./aws-request.ts";
import type { StoreContents } from "./contents.ts";
import type { StoreFetch } from "./store.ts";
import { type Store, type StoreOptions, store } from "./store.ts";

interface SecretValue {
  SecretString?: string | undefined;
  SecretBinary?: Uint8Array | undefined;
}

/** The part of the SDK's `SecretsManager` class that is used. */
interface SecretsManagerClient {
  getSecretValue(input: { SecretId: string }, options: RequestOptions): Promise<SecretValue>;
}

/** Options of {@link secretsManager}. */
interface SecretsManagerOptions extends StoreOptions {
  /** The whole secret is the one variable of this name, and need not be JSON. */
  readonly name?: string | undefined;
}

function textOf({ SecretString, SecretBinary }: SecretValue): string {
  if (SecretString !== undefined) return SecretString;
  if (!SecretBinary) throw new Error("the answer holds no value: check the client's endpoint");
  const text = decodeUtf8(SecretBinary);
  if (text === undefined) throw new Error("it is binary, and not UTF-8 text: store it as base64, for bytes()");
  return text;
}

function contentsOf(text: string, name: string | undefined): StoreContents {
  if (name) return { [name]: text };
  if (!text.trim().startsWith("{")) throw new Error('it is not a JSON object: to read it as one variable, give "name"');
  return text;
}

/**
 * One secret in AWS Secrets Manager, as a source for `loadAsync`. Each key of its JSON object is a variable.
 * `client` is a `SecretsManager` from `@aws-sdk/client-secrets-manager`, and `id` is the secret's name or ARN.
 */
export function secretsManager(client: SecretsManagerClient, id: string, options: SecretsManagerOptions = {}): Store {
  if (typeof client?.getSecretValue !== "function") {
    const fix = "write new SecretsManager(), not new SecretsManagerClient()";
    throw new TypeError(`secretsManager needs the SDK's SecretsManager class: ${fix}`);
  }
  if (typeof id !== "string" || !id) throw new TypeError("secretsManager needs the secret's name or ARN");
  const fetch: StoreFetch = async ({ signal: abortSignal }) => {
    const value = await request("GetSecretValue", () => client.getSecretValue({ SecretId: id }, { abortSignal }));
    return contentsOf(textOf(value), options.name);
  };
  return store(`Secrets Manager ${id}`, fetch, options);
}
