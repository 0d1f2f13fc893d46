import { gcm } from "@noble/ciphers/aes.js";
import { secp256k1 } from "@noble/curves/secp256k1.js";
import { hkdf } from "@noble/hashes/hkdf.js";
import { sha256 } from "@noble/hashes/sha2.js";

/** The ciphers in plain JavaScript, which every runtime can use. */
export interface Noble {
  readonly gcm: typeof gcm;
  readonly secp256k1: typeof secp256k1;
  readonly hkdf: typeof hkdf;
  readonly sha256: typeof sha256;
}

/** Setting the ciphers up takes 10 ms, so the build puts this module off until the first call. */
export function noble(): Noble {
  return { gcm, secp256k1, hkdf, sha256 };
}
