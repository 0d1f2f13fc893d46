import { fail } from "../problems/error.ts";
import { looseIssue, type Warning } from "../problems/issue.ts";
import { type Limits, MAX_SIZE, pastLimit } from "../problems/limits.ts";
import { refuseLocked } from "./locked.ts";
import { decodeUtf8, encodeUtf8 } from "./utf8.ts";

/** The encodings that are recognised without being declared. */
export type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "windows-1252";

/** Options of anything that reads text or bytes. */
export interface TextOptions {
  /** How errors and origins refer to the text, usually its file name. */
  readonly label?: string | undefined;
  /** Receives each warning. Without it, warnings are dropped. */
  readonly onWarning?: ((warning: Warning) => void) | undefined;
  readonly limits?: Limits | undefined;
}

/** Windows-1252 from 0x80 to 0x9F, which Node 20's `TextDecoder` gets wrong. The rest is Latin-1. */
const HIGH = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** The text whose code units are some numbers. */
export function fromCodes(codes: Uint8Array | Uint16Array): string {
  let text = "";
  for (let at = 0; at < codes.length; at += 4096) text += String.fromCharCode(...codes.subarray(at, at + 4096));
  return text;
}

function utf16Order(bytes: Uint8Array): Encoding | undefined {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  // Without a mark, the zero halves of ASCII characters give it away. A stray NUL in UTF-8 is too few of them.
  const sample = bytes.subarray(0, 4096);
  if (bytes.length % 2 || !sample.includes(0)) return undefined;
  const zerosAt = (side: number): number => sample.filter((byte, at) => !byte && at % 2 === side).length;
  const even = zerosAt(0);
  const odd = zerosAt(1);
  const most = Math.max(even, odd);
  const isOneSided = Math.min(even, odd) * 2 <= most;
  const areEnough = first === 0 || second === 0 || most >= 2 + sample.length / 50;
  if (!isOneSided || !areEnough) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

function decodeUtf16(bytes: Uint8Array, order: Encoding): string | undefined {
  const low = order === "utf-16le" ? 0 : 1;
  const units = new Uint16Array(bytes.length >> 1).map(
    (_, at) => (bytes[at * 2 + low] as number) | ((bytes[at * 2 + 1 - low] as number) << 8),
  );
  const text = fromCodes(units);
  return bytes.length % 2 || /[\ud800-\udfff]/u.test(text) ? undefined : text;
}

function encodeUtf16(text: string, order: Encoding): Uint8Array {
  const low = order === "utf-16le" ? 0 : 1;
  return new Uint8Array(text.length * 2).map((_, at) => text.charCodeAt(at >> 1) >> (at % 2 === low ? 0 : 8));
}

function decode1252(bytes: Uint8Array): string {
  return fromCodes(bytes).replace(/[\x80-\x9f]/g, (character) => HIGH.charAt(character.charCodeAt(0) - 0x80));
}

/** Decodes line by line, so that one stray byte does not garble the UTF-8 in every other line. */
function decodeMixed(bytes: Uint8Array): { text: string; firstBadLine: number } {
  const lines: string[] = [];
  let firstBadLine = 0;
  for (let start = 0, end = 0; start < bytes.length; start = end) {
    const lineFeed = bytes.indexOf(0x0a, start);
    end = lineFeed < 0 ? bytes.length : lineFeed + 1;
    const line = bytes.subarray(start, end);
    const text = line.some((byte) => byte > 0x7f) ? decodeUtf8(line) : fromCodes(line);
    lines.push(text ?? decode1252(line));
    if (text === undefined) firstBadLine ||= lines.length;
  }
  return { text: lines.join("").replace(/^\xef\xbb\xbf/, "\ufeff"), firstBadLine };
}

/** A file's text, and the encoding that it was in. */
interface Decoded {
  readonly text: string;
  readonly encoding: Encoding;
}

/** Decodes bytes that are not UTF-8, or that hold a NUL, as UTF-16 does. `utf8` is their text if they are UTF-8 too. */
function decodeUnusual(
  bytes: Uint8Array,
  utf8: string | undefined,
  label: string,
  onWarning: TextOptions["onWarning"],
): Decoded {
  // No reader has a use for a locked file that is binary.
  if (bytes[0] === 0) refuseLocked(bytes, label);
  const start = bytes.subarray(0, 4).join();
  if (start === "255,254,0,0" || start === "0,0,254,255")
    fail("syntax", label, "is in UTF-32: save it as UTF-8", { label });
  const order = utf16Order(bytes);
  if (order) {
    const text = decodeUtf16(bytes, order);
    return { text: text ?? fail("syntax", label, "is damaged UTF-16: save it as UTF-8", { label }), encoding: order };
  }
  if (utf8 !== undefined) return { text: utf8, encoding: "utf-8" };

  const { text, firstBadLine: line } = decodeMixed(bytes);
  onWarning?.(
    looseIssue("syntax", label, "is not UTF-8, so it was read as Windows-1252: save it as UTF-8", { label, line }),
  );
  return { text, encoding: "windows-1252" };
}

/** Decodes a file's bytes. A byte-order mark stays in the text, as U+FEFF. */
export function decode(bytes: Uint8Array, label: string, onWarning?: TextOptions["onWarning"]): Decoded {
  const text = decodeUtf8(bytes);
  const isUsual = text !== undefined && !text.includes("\0");
  return isUsual ? { text, encoding: "utf-8" } : decodeUnusual(bytes, text, label, onWarning);
}

/** The bytes of a text, or `undefined` if the encoding cannot hold it. */
export function encode(text: string, encoding: Encoding): Uint8Array | undefined {
  if (encoding === "utf-8") return encodeUtf8(text);
  if (encoding === "windows-1252") {
    const marked = text.replace(/^\ufeff/, "\u00ef\u00bb\u00bf");
    const bytes = new Uint8Array(marked.length).map((_, at) => {
      const high = HIGH.indexOf(marked[at] as string);
      return high < 0 ? marked.charCodeAt(at) : 0x80 + high;
    });
    return decode(bytes, "").text === text ? bytes : undefined;
  }
  return encodeUtf16(text, encoding);
}

/** Throws when a text or file is past the size limit. */
export function checkSize(size: number, label: string, limits: Limits | undefined): void {
  const most = limits?.size ?? MAX_SIZE;
  if (size > most) fail("limit", label, pastLimit("size", most), { label });
}

/** The text of any input, without its byte-order mark. */
export function readText(input: string | Uint8Array, label: string, options: TextOptions): string {
  if (typeof input !== "string" && !ArrayBuffer.isView(input)) throw new TypeError("expected text or a Uint8Array");
  checkSize(input.length, label, options.limits);
  const text = typeof input === "string" ? input : decode(input, label, options.onWarning).text;
  return text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
}

/** The text of a file of settings. Unlike the content of a `file()`, it is of no use while it is encrypted. */
export function readSettings(input: string | Uint8Array, label: string, options: TextOptions): string {
  if (typeof input === "string" || ArrayBuffer.isView(input)) refuseLocked(input, label);
  return readText(input, label, options);
}

/** Joins chunks of bytes. */
export function joinBytes(chunks: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    joined.set(chunk, at);
    at += chunk.length;
  }
  return joined;
}
