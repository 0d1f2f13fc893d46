// Jest's jsdom environment has no TextDecoder or TextEncoder, so each has a stand-in made of the language's own URI functions.
import { attempt } from "../problems/attempt.ts";

/** The text whose code units are some numbers. */
export function fromCodes(codes: Uint8Array | Uint16Array): string {
  let text = "";
  for (let at = 0; at < codes.length; at += 4096) text += String.fromCharCode(...codes.subarray(at, at + 4096));
  return text;
}

function percentEncoded(byte: string): string {
  return `%${byte.charCodeAt(0).toString(16)}`;
}

/** The text of UTF-8 bytes, with any byte-order mark, or `undefined` if they are not UTF-8. */
export function decodeUtf8(bytes: Uint8Array): string | undefined {
  return attempt(() =>
    typeof TextDecoder === "function"
      ? new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes)
      : decodeURIComponent(fromCodes(bytes).replace(/[%\x80-\xff]/g, percentEncoded)),
  );
}

/** The UTF-8 bytes of a text. */
export function encodeUtf8(text: string): Uint8Array {
  if (typeof TextEncoder === "function") return new TextEncoder().encode(text);
  const encoded = encodeURIComponent(text.replace(/[\ud800-\udfff]/gu, "\ufffd"));
  const binary = encoded.replace(/%(..)/g, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
  return Uint8Array.from(binary, (byte) => byte.charCodeAt(0));
}
