import type { Encryption } from "../../core/sources/ciphertext.ts";

/** An `encryption` option that decrypts each value once. The keys are part of what it remembers, so nothing goes stale. */
export function decryptingOnce(encryption: Encryption): Encryption {
  const known = new Map<string, string>();
  return {
    decrypt(ciphertext, privateKeys) {
      const id = [ciphertext, ...privateKeys].join("\n");
      const text = known.get(id) ?? encryption.decrypt(ciphertext, privateKeys);
      known.set(id, text);
      return text;
    },
  };
}
