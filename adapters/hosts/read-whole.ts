import type { Limits } from "../../core/problems/limits.ts";
import { checkSize, joinBytes } from "../../core/text/encoding.ts";
import type { OpenFile } from "./host.ts";

/** Reads a file to its end and closes it. The size is checked on the way, since a device or a pipe has none to ask for. */
export function readWhole(file: OpenFile, path: string, limits: Limits | undefined): Uint8Array {
  try {
    const chunks: Uint8Array[] = [];
    const buffer = new Uint8Array(65_536);
    let size = 0;
    for (let count = file.read(buffer); count > 0; count = file.read(buffer)) {
      size += count;
      checkSize(size, path, limits);
      chunks.push(buffer.slice(0, count));
    }
    return joinBytes(chunks);
  } finally {
    file.close();
  }
}
