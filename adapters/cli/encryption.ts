import { createRequire } from "node:module";

interface Decrypter {
  decrypt(ciphertext: string, privateKeys: readonly string[]): string;
}

/** The `encryption` option of every read. The ciphers are loaded only once a ciphertext is met. */
export const lazyEncryption: Decrypter = {
  decrypt(ciphertext, privateKeys) {
    // Decryption is synchronous, so it cannot wait for an import.
    const { encryption } = createRequire(import.meta.url)("envcodec/encryption") as { encryption: Decrypter };
    return encryption.decrypt(ciphertext, privateKeys);
  },
};
