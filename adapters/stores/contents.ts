import { isPlain } from "../../core/data/objects.ts";
import { revealed } from "../../core/data/secret.ts";
import { reasonOf } from "../../core/problems/error.ts";
import { MAX_DEPTH } from "../../core/problems/limits.ts";
import { isPromise } from "../../core/sources/context.ts";
import { parseJson } from "../../core/text/parse-json.ts";
import { type Parsed, toParsed } from "../../core/text/parsed.ts";
import { decodeUtf8 } from "../../core/text/utf8.ts";

/** A store's keys, nested or flat: an object, a `Map`, or the text of a JSON object, whose numbers then keep their digits. */
export type StoreContents = object | string;

function textOf(bytes: Uint8Array, what: string): string {
  const text = decodeUtf8(bytes);
  if (text === undefined) throw new Error(`${what} is binary, and not UTF-8 text: store it as base64, for bytes()`);
  return text;
}

/** A value with its bytes as text. SDKs give a secret's payload as bytes. */
function withTexts(given: unknown, key: string, depth: number): unknown {
  const value = revealed(given);
  if (isPromise(value) || typeof value === "function")
    throw new Error(`its key ${key} holds no value yet: await it within fetch`);
  if (ArrayBuffer.isView(value)) return textOf(value as Uint8Array, `its key ${key}`);
  if (depth > MAX_DEPTH) return value;
  if (Array.isArray(value)) return value.map((item) => withTexts(item, key, depth + 1));
  const entries = value instanceof Map ? [...value] : isPlain(value) && Object.entries(value);
  if (entries) return new Map(entries.map(([own, member]) => [own, withTexts(member, depth ? key : own, depth + 1)]));
  if (String(value) === "[object Object]")
    throw new Error(`its key ${key} holds an instance of a class: give its text`);
  return value;
}

function parseObject(json: string): Parsed {
  try {
    return parseJson(json, "the secret");
  } catch (thrown) {
    throw new Error(`it is not valid JSON: ${reasonOf(thrown, "source").message}`);
  }
}

/** What a store's `fetch` gave, as an object of keys. What it throws quotes no value. */
export function parseContents(contents: unknown): Parsed {
  const given = ArrayBuffer.isView(contents) ? textOf(contents as Uint8Array, "it") : contents;
  if (typeof given === "string" && given.trim().startsWith("{")) return parseObject(given.trim());
  if (!isPlain(given) && !(given instanceof Map))
    throw new Error("its fetch gave no object of keys: return a plain one");
  return toParsed(withTexts(given, "", 0), "the store");
}
