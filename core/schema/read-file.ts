import { fail, reasonOf } from "../problems/error.ts";
import { isClearlyPath, scrub } from "../problems/redact.ts";
import { settle } from "../sources/context.ts";
import type { Read } from "./node.ts";

/** A file's content, through the `readFile` option. */
export function readFile(read: Read, path: string, as: "text" | "bytes"): string | Uint8Array {
  const owner = read.options.readFile;
  if (!owner) throw new Error("pass readFile, or use an adapter's load");
  return settle(read, { owner, key: `${as} ${path}`, start: () => owner(path, as) });
}

/** The value in the file that a `NAME_FILE` variable names. */
export function readValueFile(read: Read, path: string): string {
  try {
    const content = readFile(read, path, "text");
    const text = typeof content === "string" ? content : new TextDecoder("utf-8", { fatal: true }).decode(content);
    return text.replace(/\r?\n$/, "");
  } catch (thrown) {
    const { code, message } = reasonOf(thrown, "source");
    return fail(code, "", isClearlyPath(path) ? `"${path}": ${message}` : scrub(message, [path]));
  }
}
