import { secp256k1 } from "@noble/curves/secp256k1.js";
import { bytesToHex, hexToBytes } from "@noble/hashes/utils.js";
import { attempt } from "../../core/problems/attempt.ts";

function bytesOf(key: string): Uint8Array | undefined {
  return attempt(() => hexToBytes(key.trim().replace(/^0x/i, "")));
}

/** The bytes of a private key, if the text is one. */
export function parsePrivateKey(key: string): Uint8Array | undefined {
  const bytes = bytesOf(key);
  return bytes && secp256k1.utils.isValidSecretKey(bytes) ? bytes : undefined;
}

/** The bytes of a public key, if the text is one. */
export function parsePublicKey(key: string): Uint8Array | undefined {
  const bytes = bytesOf(key);
  return bytes && secp256k1.utils.isValidPublicKey(bytes) ? bytes : undefined;
}

/** Why a text is no private key, without quoting it. */
export function whyNotPrivateKey(key: string): string {
  if (parsePublicKey(key)) return "a public key was given as the private key: use the one from .env.keys";
  if (/^\s*["']/.test(key)) return "the private key has quotes around it: remove them";
  return "the private key is not valid: copy all 64 hex digits from .env.keys";
}

/** A new private key. */
export function generatePrivateKey(): string {
  return bytesToHex(secp256k1.utils.randomSecretKey());
}

/** The public key that goes with a private one. */
export function publicKeyOf(privateKey: string): string {
  const bytes = parsePrivateKey(privateKey);
  if (!bytes) throw new Error(whyNotPrivateKey(privateKey));
  return bytesToHex(secp256k1.getPublicKey(bytes));
}
