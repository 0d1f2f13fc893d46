import { explainCertificate } from "./certificate.ts";

/** What the SDK adds to its errors. */
interface SdkError extends Error {
  readonly code?: string;
  readonly $metadata?: { readonly httpStatusCode?: number };
  readonly $response?: { readonly statusCode?: number };
}

const BAD_CREDENTIALS = "AWS refused the credentials: check that they are right and have not expired";
const THROTTLED = "AWS is throttling requests: raise the client's maxAttempts, or load less often";
const KMS = "KMS could not decrypt it: check the key's state, and allow kms:Decrypt";

const CAUSES: ReadonlyMap<string, string> = new Map([
  ["CredentialsProviderError", "the client found no AWS credentials: give it some, or a role"],
  ["UnrecognizedClientException", BAD_CREDENTIALS],
  ["InvalidSignatureException", BAD_CREDENTIALS],
  ["ExpiredTokenException", BAD_CREDENTIALS],
  ["ThrottlingException", THROTTLED],
  ["DecryptionFailure", KMS],
  ["InvalidKeyId", KMS],
  ["ResourceNotFoundException", "it does not exist, or has no value yet: check its name and the client's region"],
  ["InvalidRequestException", "AWS refused the request: check that it is not marked for deletion"],
  ["ValidationException", "AWS refused its name: check it"],
]);

/** The service's own words are left out: on a bad signature they repeat the request, with its session token. */
function explainFailure(error: SdkError, action: string): string {
  if (error.name === "AccessDeniedException") return `access was denied: allow ${action}, and kms:Decrypt for its key`;
  const status = error.$metadata?.httpStatusCode ?? error.$response?.statusCode;
  const cause = CAUSES.get(error.name) ?? explainCertificate(error.code ?? error.message);
  if (cause) return cause;
  if (status) return `the answer was ${error.name}, with status ${status}: check the client's endpoint, or try again`;
  return `AWS could not be reached (${error.code ?? error.message}): check the client's region and the network`;
}

/** The options that a client's methods take. */
export interface RequestOptions {
  readonly abortSignal: AbortSignal;
}

/** Makes one call of a client, which does its own retrying. `action` is what a policy must allow. */
export async function request<T>(action: string, call: () => Promise<T>): Promise<T> {
  try {
    return await call();
  } catch (error) {
    throw new Error(explainFailure(error as SdkError, action));
  }
}
