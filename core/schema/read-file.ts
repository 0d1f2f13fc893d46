import { fail, reasonOf } from "../problems/error.ts";
import { shorten } from "../problems/redact.ts";
import { type Run, settle } from "./read.ts";

/** A file's content, through the `readFile` option. */
export function readFile(run: Run, path: string, as: "text" | "bytes"): string | Uint8Array {
  const read = run.options.readFile;
  if (!read) throw new Error("pass readFile, or use an adapter's load");
  return settle(run, `${as} ${path}`, () => read(path, as));
}

/** The value in the file that a `NAME_FILE` variable names. */
export function fromFile(run: Run, path: string): string {
  try {
    const content = readFile(run, path, "text");
    const text = typeof content === "string" ? content : new TextDecoder("utf-8", { fatal: true }).decode(content);
    return text.replace(/\r?\n$/, "");
  } catch (thrown) {
    const { code, message } = reasonOf(thrown, "source");
    return fail(code, "", `"${shorten(path, 200)}": ${message}`);
  }
}
