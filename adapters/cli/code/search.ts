import { Buffer } from "node:buffer";
import { closeSync, constants, openSync, readSync } from "node:fs";
import { ConfigError } from "../../../core/problems/error.ts";
import type { Infer } from "../../../core/schema/field.ts";
import { readText } from "../../../core/text/encoding.ts";
import { Failure } from "../terminal/output.ts";
import type { codeFlags } from "./flags.ts";
import { type CodeRead, mayHoldReads, readsIn } from "./reads.ts";
import { reasonOf, type Skipped } from "./skipped.ts";
import { sourceFiles } from "./source-files.ts";

/** What a project's code reads. */
export interface Search {
  /** How many files were searched. */
  readonly files: number;
  readonly reads: readonly CodeRead[];
  readonly skipped: readonly Skipped[];
}

/** A larger file was written by a tool, and its tokens would fill the memory. */
const LARGEST = 8 * 1024 * 1024;
const HELPER = /^[\p{L}_$][\p{L}\d_$]*(\.[\p{L}_$][\p{L}\d_$]*)*$/u;

/** A file's bytes, in `buffer`, or why there are none. It does not wait for a pipe. */
function readInto(buffer: Buffer, file: string): Buffer | string {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, constants.O_RDONLY | constants.O_NONBLOCK);
    const size = readSync(descriptor, buffer, 0, buffer.length, 0);
    return size < buffer.length ? buffer.subarray(0, size) : "it is larger than 8 MiB";
  } catch (error) {
    return reasonOf(error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** Searches the source files at or below some paths. A file that cannot be read is noted, and the search goes on. */
export function searchCode(paths: readonly string[], { call: helpers, exclude }: Infer<typeof codeFlags>): Search {
  const odd = helpers.find((helper) => !HELPER.test(helper));
  if (odd !== undefined) throw new Failure(`--call takes a function's name, such as env or config.get, not "${odd}"`);
  const { files, skipped } = sourceFiles(paths, exclude);
  const buffer = Buffer.allocUnsafeSlow(LARGEST + 1);
  const reads: CodeRead[] = [];
  let searched = 0;

  function search(file: string): Omit<Skipped, "file"> | undefined {
    const bytes = readInto(buffer, file);
    if (typeof bytes === "string") return { reason: bytes };
    // The words that matter are ASCII, so only UTF-16 has to be decoded to look for them.
    if (!bytes.includes(0) && !mayHoldReads(bytes.toString("latin1"), helpers)) return undefined;
    try {
      const text = readText(bytes, file, {});
      const found = readsIn(file, text, helpers);
      for (const read of found.reads) reads.push(read);
      if (found.failedLine === undefined) return undefined;
      return text.includes("\0")
        ? { reason: "it is not text" }
        : { line: found.failedLine, reason: "its syntax is not understood" };
    } catch (error) {
      return { reason: error instanceof ConfigError ? "it is not text" : reasonOf(error) };
    }
  }

  for (const file of files) {
    const problem = search(file);
    if (problem) skipped.push({ file, ...problem });
    else searched++;
  }
  return { files: searched, reads, skipped };
}
