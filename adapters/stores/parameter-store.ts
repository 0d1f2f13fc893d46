import { type RequestOptions, request } from "./aws-request.ts";
import { createStore, type Store, type StoreOptions } from "./store.ts";
import { timeoutOf } from "./time-limit.ts";
import type { StoredValue } from "./variables.ts";

/** The part of the SDK's `SSM` class that is used. */
interface ParameterStoreClient {
  getParametersByPath(
    input: { Path: string; Recursive: boolean; WithDecryption: boolean; NextToken?: string },
    options: RequestOptions,
  ): Promise<{
    Parameters?: readonly { Name?: string | undefined; Value?: string | undefined }[] | undefined;
    NextToken?: string | undefined;
  }>;
}

async function fetchParameters(client: ParameterStoreClient, path: string, timeout: number): Promise<StoredValue[]> {
  const values: StoredValue[] = [];
  const tokens = new Set<string>();
  let token: string | undefined;
  do {
    const input = { Path: path, Recursive: true, WithDecryption: true, ...(token && { NextToken: token }) };
    const page = await request("GetParametersByPath", timeout, (options) => client.getParametersByPath(input, options));
    for (const { Name = "", Value = "" } of page.Parameters ?? []) {
      // Under "/", the name of a parameter in no hierarchy has no slash.
      const below = Name.startsWith(path) ? Name.slice(path.length) : Name;
      values.push({ key: below.replace(/^\//, ""), text: Value });
    }
    // A page may be empty and yet have another after it.
    token = page.NextToken;
    if (token && tokens.has(token)) throw new Error("its pages never end: check the client's endpoint");
    if (token) tokens.add(token);
  } while (token);
  if (!values.length) throw new Error("there is no parameter below that path: check it, and the client's region");
  return values;
}

/**
 * The parameters below a path in AWS Systems Manager, as a source for `loadAsync`. Under `/app`, `/app/db/pw` is `DB_PW`.
 * `client` is an `SSM` from `@aws-sdk/client-ssm`.
 */
export function parameterStore(client: ParameterStoreClient, path: string, options: StoreOptions = {}): Store {
  if (typeof client?.getParametersByPath !== "function")
    throw new TypeError("parameterStore needs the SDK's SSM class: write new SSM(), not new SSMClient()");
  if (typeof path !== "string" || !path.startsWith("/"))
    throw new TypeError('parameterStore needs a path that starts with "/", such as "/app"');
  const folder = path.replace(/(?<=.)\/$/, "");
  const timeout = timeoutOf(options);
  return createStore(`Parameter Store ${folder}`, options, () => fetchParameters(client, folder, timeout));
}
