import { createRequire } from "node:module";
import type { Encryption } from "envcodec";

/** The `encryption` option of every read. The ciphers are loaded only once a ciphertext is met. */
export const lazyEncryption: Encryption = {
  decrypt(ciphertext, privateKeys) {
    // Decryption is synchronous, so it cannot wait for an import.
    const { encryption } = createRequire(import.meta.url)("envcodec/encryption") as { encryption: Encryption };
    return encryption.decrypt(ciphertext, privateKeys);
  },
};
