import type { Encryption } from "../../core/sources/ciphertext.ts";

/** The `encryption` option. The ciphers are loaded only once a ciphertext is met. */
export declare const lazyEncryption: Encryption;
