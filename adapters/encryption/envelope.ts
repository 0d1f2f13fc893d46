import { attempt } from "../../core/problems/attempt.ts";
import { fromCodes, joinBytes } from "../../core/text/encoding.ts";

const PREFIX = "encrypted:";
const POINT_END = 65;
const NONCE_END = 81;
const TAG_END = 97;

/** How many bytes a nonce has. */
export const NONCE_SIZE: number = NONCE_END - POINT_END;

/** How many bytes a tag has. */
export const TAG_SIZE: number = TAG_END - NONCE_END;

/** The parts of an `encrypted:…` text. */
export interface Envelope {
  /** The sender's one-time public key, uncompressed. */
  readonly point: Uint8Array;
  readonly nonce: Uint8Array;
  /** The encrypted bytes and then their tag, as AES-GCM takes them. The text has the tag first. */
  readonly sealed: Uint8Array;
}

/** An envelope as text. */
export function formatEnvelope({ point, nonce, sealed }: Envelope): string {
  const bytes = joinBytes([point, nonce, sealed.subarray(-TAG_SIZE), sealed.subarray(0, -TAG_SIZE)]);
  return PREFIX + btoa(fromCodes(bytes));
}

/** The parts of a text, if it has them all. */
export function parseEnvelope(text: string): Envelope | undefined {
  const binary = text.startsWith(PREFIX) ? attempt(() => atob(text.slice(PREFIX.length))) : undefined;
  if (binary === undefined || binary.length < TAG_END) return undefined;
  const bytes = new Uint8Array(binary.length).map((_, at) => binary.charCodeAt(at));
  return {
    point: bytes.subarray(0, POINT_END),
    nonce: bytes.subarray(POINT_END, NONCE_END),
    sealed: joinBytes([bytes.subarray(TAG_END), bytes.subarray(NONCE_END, TAG_END)]),
  };
}

/** How many bytes the AES key has. */
export const AES_KEY_SIZE: number = 32;

/** A way to open envelopes. */
export interface Opener {
  /** Whether some bytes are a point on the curve, uncompressed. */
  isPoint(bytes: Uint8Array): boolean;
  /** What an envelope holds, if it is whole and the key is its own. */
  open(envelope: Envelope, privateKey: Uint8Array): Uint8Array | undefined;
}
