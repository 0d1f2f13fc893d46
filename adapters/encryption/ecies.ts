// ECIES as dotenvx uses it, which is with the defaults of the eciesjs package.
import { gcm } from "@noble/ciphers/aes.js";
import { secp256k1 } from "@noble/curves/secp256k1.js";
import { hkdf } from "@noble/hashes/hkdf.js";
import { sha256 } from "@noble/hashes/sha2.js";
import { concatBytes, randomBytes } from "@noble/hashes/utils.js";
import { attempt } from "../../core/problems/attempt.ts";
import { decodeUtf8, encodeUtf8 } from "../../core/text/utf8.ts";
import { type Envelope, formatEnvelope, NONCE_SIZE, parseEnvelope } from "./envelope.ts";
import { parsePrivateKey, parsePublicKey, whyNotPrivateKey } from "./keys.ts";

const IS_COMPRESSED = false;
const AES_KEY_SIZE = 32;

/** The AES key, which either side gets from its own private key and the other's public key. */
function sharedKey(senderPoint: Uint8Array, privateKey: Uint8Array, publicKey: Uint8Array): Uint8Array {
  const sharedPoint = secp256k1.getSharedSecret(privateKey, publicKey, IS_COMPRESSED);
  return hkdf(sha256, concatBytes(senderPoint, sharedPoint), undefined, undefined, AES_KEY_SIZE);
}

/** A text as `encrypted:…`. */
export function encrypt(text: string, publicKey: string): string {
  const receiver = parsePublicKey(publicKey);
  if (!receiver) throw new Error("the public key is not valid: it is 66 hex digits, starting with 02 or 03");
  if (/\p{Surrogate}/u.test(text)) throw new Error("the text holds half of a surrogate pair, which UTF-8 cannot");
  const sender = secp256k1.utils.randomSecretKey();
  const point = secp256k1.getPublicKey(sender, IS_COMPRESSED);
  const nonce = randomBytes(NONCE_SIZE);
  const sealed = gcm(sharedKey(point, sender, receiver), nonce).encrypt(encodeUtf8(text));
  return formatEnvelope({ point, nonce, sealed });
}

function open({ point, nonce, sealed }: Envelope, privateKey: Uint8Array): Uint8Array | undefined {
  const cipher = gcm(sharedKey(point, privateKey, point), nonce);
  return attempt(() => cipher.decrypt(sealed));
}

function toText(bytes: Uint8Array): string {
  const text = decodeUtf8(bytes);
  if (text === undefined) throw new Error("what was encrypted is not UTF-8 text: set the value again");
  return text;
}

function whyNoneOpens(privateKeys: readonly string[]): string {
  if (!privateKeys.length) return "there is no private key: set DOTENV_PRIVATE_KEY";
  const malformed = privateKeys.find((key) => !parsePrivateKey(key));
  if (malformed !== undefined) return whyNotPrivateKey(malformed);
  // The tag fails in the same way for both causes.
  return "the private key is wrong, or the value was changed: use the key that goes with its file's DOTENV_PUBLIC_KEY";
}

/** The text within `encrypted:…`, by the first key that opens it. */
export function decrypt(ciphertext: string, privateKeys: readonly string[]): string {
  const envelope = parseEnvelope(ciphertext);
  if (!envelope || !secp256k1.utils.isValidPublicKey(envelope.point))
    throw new Error("the value is damaged or cut short: restore it, or set it again");
  for (const key of privateKeys) {
    const privateKey = parsePrivateKey(key);
    const bytes = privateKey && open(envelope, privateKey);
    if (bytes) return toText(bytes);
  }
  throw new Error(whyNoneOpens(privateKeys));
}
