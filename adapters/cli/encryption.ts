import { createRequire } from "node:module";
import type { Encryption } from "envcodec";
import type * as Ciphers from "envcodec/encryption";

/** Loads the ciphers, for a read or a write that is synchronous and so cannot wait for an import. */
export function loadCiphers(): typeof Ciphers.encryption {
  return (createRequire(import.meta.url)("envcodec/encryption") as typeof Ciphers).encryption;
}

/** The `encryption` option of every read. The ciphers are loaded only once a ciphertext is met. */
export const lazyEncryption: Encryption = {
  decrypt: (ciphertext, privateKeys) => loadCiphers().decrypt(ciphertext, privateKeys),
};
