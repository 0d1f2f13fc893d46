import type { encryption } from "./encryption.ts";

/** The `encryption` option. The ciphers are loaded only once they are needed. */
export declare const lazyEncryption: Pick<typeof encryption, "decrypt" | "encrypt">;
