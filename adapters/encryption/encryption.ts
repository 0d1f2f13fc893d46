import { decrypt, encrypt } from "./ecies.ts";
import { generatePrivateKey, publicKeyOf } from "./keys.ts";

/** Keys are hex. An error gives the cause and the fix, and quotes no key and no value. */
interface DotenvEncryption {
  /** The text within an `encrypted:…` value, by the first of the keys that opens it. */
  decrypt(ciphertext: string, privateKeys: readonly string[]): string;
  /** A text as an `encrypted:…` value, which differs at each call. */
  encrypt(text: string, publicKey: string): string;
  /** A new private key, of 64 digits. */
  generatePrivateKey(): string;
  /** The public key, of 66 digits, that goes with a private one. */
  publicKeyOf(privateKey: string): string;
}

/**
 * Encrypted values in dotenvx's format. Pass it as the `encryption` option of `load`.
 *
 * @example
 * ```ts
 * import { encryption } from "envcodec/encryption";
 *
 * const privateKey = encryption.generatePrivateKey();
 * const ciphertext = encryption.encrypt("hunter2", encryption.publicKeyOf(privateKey));
 * encryption.decrypt(ciphertext, [privateKey]); // "hunter2"
 * ```
 */
export const encryption: DotenvEncryption = { decrypt, encrypt, generatePrivateKey, publicKeyOf };
