import { attempt } from "../problems/attempt.ts";
import { fail } from "../problems/error.ts";
import { looseIssue, type Warning } from "../problems/issue.ts";
import { type Limits, MAX_SIZE, pastLimit } from "../problems/limits.ts";
import { locator } from "./lines.ts";

/** The encodings that are recognised without being declared. */
export type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "windows-1252";

/** Options of anything that reads text or bytes. */
export interface TextOptions {
  /** How errors and origins refer to the text, usually its file name. */
  readonly label?: string;
  /** Receives each warning. Without it, warnings are dropped. */
  readonly onWarning?: (warning: Warning) => void;
  readonly limits?: Limits;
}

/** Windows-1252 from 0x80 to 0x9F, which Node 20's `TextDecoder` gets wrong. The rest is Latin-1. */
const HIGH = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

function utf16Order(bytes: Uint8Array): Encoding | undefined {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  // Without a mark, the zero halves of ASCII characters give it away. A stray NUL in UTF-8 is too few of them.
  const sample = bytes.subarray(0, 4096);
  if (bytes.length % 2 || !sample.includes(0)) return undefined;
  const [even, odd] = [0, 1].map((side) => sample.filter((byte, at) => !byte && at % 2 === side).length) as [
    number,
    number,
  ];
  const most = Math.max(even, odd);
  if (Math.min(even, odd) * 2 > most || (first && second && most < 2 + sample.length / 50)) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

function decodeAs(encoding: string, bytes: Uint8Array): string | undefined {
  return attempt(() => new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes));
}

function swapped(bytes: Uint8Array): Uint8Array {
  return new Uint8Array(bytes.length).map((_, at) => bytes[at ^ 1] ?? 0);
}

function decode1252(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += 4096) text += String.fromCharCode(...bytes.subarray(at, at + 4096));
  return text.replace(/[\x80-\x9f]/g, (character) => HIGH.charAt(character.charCodeAt(0) - 0x80));
}

/** Decodes a file's bytes. A byte-order mark stays in the text, as U+FEFF. */
export function decode(
  bytes: Uint8Array,
  label: string,
  onWarning?: TextOptions["onWarning"],
): { text: string; encoding: Encoding } {
  const start = bytes.subarray(0, 4).join();
  if (start === "255,254,0,0" || start === "0,0,254,255")
    fail("syntax", label, "is in UTF-32: save it as UTF-8", { label });
  const order = utf16Order(bytes);
  if (order) {
    const text = decodeAs("utf-16le", order === "utf-16be" ? swapped(bytes) : bytes);
    return { text: text ?? fail("syntax", label, "is damaged UTF-16: save it as UTF-8", { label }), encoding: order };
  }
  const utf8 = decodeAs("utf-8", bytes);
  if (utf8 !== undefined) return { text: utf8, encoding: "utf-8" };

  const lenient = new TextDecoder("utf-8", { ignoreBOM: true });
  const [valid = ""] = lenient.decode(bytes).split("\ufffd", 1);
  const origin = { label, line: locator(valid)(valid.length).line };
  onWarning?.(looseIssue("syntax", label, "is not UTF-8, so it was read as Windows-1252: save it as UTF-8", origin));
  // Line by line, so that one stray byte does not garble the UTF-8 in every other line.
  const lines: string[] = [];
  for (let start = 0, end = 0; start < bytes.length; start = end) {
    end = bytes.indexOf(10, start) + 1 || bytes.length;
    const line = bytes.subarray(start, end);
    const text = lenient.decode(line);
    lines.push(text.includes("\ufffd") ? decode1252(line) : text);
  }
  return { text: lines.join("").replace(/^\xef\xbb\xbf/, "\ufeff"), encoding: "windows-1252" };
}

/** The bytes of a text, or `undefined` if the encoding cannot hold it. */
export function encode(text: string, encoding: Encoding): Uint8Array | undefined {
  if (encoding === "utf-8") return new TextEncoder().encode(text);
  if (encoding === "windows-1252") {
    const marked = text.replace(/^\ufeff/, "\u00ef\u00bb\u00bf");
    const bytes = new Uint8Array(marked.length).map((_, at) => {
      const high = HIGH.indexOf(marked[at] as string);
      return high < 0 ? marked.charCodeAt(at) : 0x80 + high;
    });
    return decode(bytes, "").text === text ? bytes : undefined;
  }
  const bytes = new Uint8Array(text.length * 2).map((_, at) => text.charCodeAt(at >> 1) >> (at % 2 ? 8 : 0));
  return encoding === "utf-16be" ? swapped(bytes) : bytes;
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
