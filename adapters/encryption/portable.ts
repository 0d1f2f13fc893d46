// ECIES in plain JavaScript, for every runtime.
import { attempt } from "../../core/problems/attempt.ts";
import { joinBytes } from "../../core/text/encoding.ts";
import { AES_KEY_SIZE, type Envelope, NONCE_SIZE, type Opener } from "./envelope.ts";
import { noble } from "./noble.ts";

const IS_COMPRESSED = false;

/** The AES key, which either side gets from its own private key and the other's public key. */
function sharedKey(senderPoint: Uint8Array, privateKey: Uint8Array, publicKey: Uint8Array): Uint8Array {
  const { secp256k1, hkdf, sha256 } = noble();
  const sharedPoint = secp256k1.getSharedSecret(privateKey, publicKey, IS_COMPRESSED);
  return hkdf(sha256, joinBytes([senderPoint, sharedPoint]), undefined, undefined, AES_KEY_SIZE);
}

/** Puts some bytes into an envelope that only the receiver's private key opens. */
export function seal(bytes: Uint8Array, receiver: Uint8Array): Envelope {
  const { secp256k1, gcm } = noble();
  const sender = secp256k1.utils.randomSecretKey();
  const point = secp256k1.getPublicKey(sender, IS_COMPRESSED);
  const nonce = crypto.getRandomValues(new Uint8Array(NONCE_SIZE));
  return { point, nonce, sealed: gcm(sharedKey(point, sender, receiver), nonce).encrypt(bytes) };
}

/** Opens envelopes on any runtime. */
export const portableOpener: Opener = {
  isPoint: (bytes) => noble().secp256k1.utils.isValidPublicKey(bytes),
  open({ point, nonce, sealed }, privateKey) {
    const cipher = noble().gcm(sharedKey(point, privateKey, point), nonce);
    return attempt(() => cipher.decrypt(sealed));
  },
};
