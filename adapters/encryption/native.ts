// ECIES through node:crypto, which takes a third of the time on Node and Deno. Bun, Electron and workerd lack the curve.
import type * as NodeCrypto from "node:crypto";
import { attempt } from "../../core/problems/attempt.ts";
import { joinBytes } from "../../core/text/encoding.ts";
import { AES_KEY_SIZE, type Envelope, type Opener, TAG_SIZE } from "./envelope.ts";

const CURVE = "secp256k1";

/** The first byte of a point: uncompressed, or else compressed with an even or an odd y. */
const UNCOMPRESSED = 4;
const COMPRESSED = [2, 3];

const NOTHING = new Uint8Array();

function openerOver({ createDecipheriv, createECDH, ECDH, hkdfSync }: typeof NodeCrypto): Opener {
  const exchange = createECDH(CURVE);
  // Setting a key takes as long as using it, and the values of one file share theirs.
  let keyInUse: string | undefined;

  function uncompressed(point: Uint8Array): Uint8Array {
    return ECDH.convertKey(point, CURVE, undefined, undefined, "uncompressed") as Uint8Array;
  }

  function decipher({ point, nonce, sealed }: Envelope, sharedPoint: Uint8Array): Uint8Array {
    const key = hkdfSync("sha256", joinBytes([point, sharedPoint]), NOTHING, NOTHING, AES_KEY_SIZE);
    const cipher = createDecipheriv("aes-256-gcm", new Uint8Array(key), nonce, { authTagLength: TAG_SIZE });
    cipher.setAuthTag(sealed.subarray(-TAG_SIZE));
    return joinBytes([cipher.update(sealed.subarray(0, -TAG_SIZE)), cipher.final()]);
  }

  return {
    isPoint: (bytes) => bytes[0] === UNCOMPRESSED && attempt(() => uncompressed(bytes)) !== undefined,
    open(envelope, privateKey) {
      if (keyInUse !== privateKey.join()) exchange.setPrivateKey(privateKey);
      keyInUse = privateKey.join();
      // The exchange gives only the x of the shared point, but the format hashes all of it. The tag tells which y is right.
      const x = exchange.computeSecret(envelope.point);
      for (const form of COMPRESSED) {
        const bytes = attempt(() => decipher(envelope, uncompressed(joinBytes([Uint8Array.of(form), x]))));
        if (bytes) return bytes;
      }
      return undefined;
    },
  };
}

/** Opens envelopes with the runtime's own ciphers, if it has them. */
export function nativeOpener(): Opener | undefined {
  // Bun would only take the time to load the module.
  if ("Bun" in globalThis) return undefined;
  return attempt(() => openerOver(globalThis.process.getBuiltinModule("node:crypto")));
}
