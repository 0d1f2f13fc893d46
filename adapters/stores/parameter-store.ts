import { type RequestOptions, request } from "./aws-request.ts";
import { type Store, type StoreOptions, store } from "./store.ts";
import { timeoutOf, withTimeLimit } from "./time-limit.ts";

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

async function fetchParameters(
  client: ParameterStoreClient,
  path: string,
  timeout: number,
): Promise<Map<string, string>> {
  const values = new Map<string, string>();
  const tokens = new Set<string>();
  // A policy for what is below the path does not cover the path.
  const permission = `GetParametersByPath on parameter${path} itself, not only on what is below it`;
  let token: string | undefined;
  do {
    const input = { Path: path, Recursive: true, WithDecryption: true, ...(token && { NextToken: token }) };
    const page = await withTimeLimit(timeout, (abortSignal) =>
      request(permission, () => client.getParametersByPath(input, { abortSignal })),
    );
    for (const { Name = "", Value = "" } of page.Parameters ?? []) {
      // Under "/", the name of a parameter in no hierarchy has no slash.
      const below = Name.startsWith(path) ? Name.slice(path.length) : Name;
      values.set(below.replace(/^\//, ""), Value);
    }
    // A page may be empty and yet have another after it.
    token = page.NextToken;
    if (token && tokens.has(token)) throw new Error("its pages never end: check the client's endpoint");
    if (token) tokens.add(token);
  } while (token);
  if (!values.size) throw new Error("there is no parameter below that path: check it, and the client's region");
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
  // The limit is on each page, of which there may be many.
  const unlimited = { ...options, timeout: Number.POSITIVE_INFINITY };
  return store(`Parameter Store ${folder}`, () => fetchParameters(client, folder, timeout), unlimited);
}
