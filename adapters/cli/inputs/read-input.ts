import { Buffer } from "node:buffer";
import type { Field, FileValue } from "envcodec";
import { env } from "../library.ts";
import { Failure } from "../terminal/output.ts";

/** Past the library's size limit, which then names itself in the error. */
const ENOUGH = 17 * 1024 * 1024;

/** A file's bytes, or for `-` those of standard input. */
export async function readInput(path: string): Promise<Uint8Array> {
  if (path !== "-") return readThrough(path, env.file(env.bytes()));
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of process.stdin) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > ENOUGH) break;
  }
  return Buffer.concat(chunks);
}

/** A file's text, in whichever encoding it was saved. */
export function readTextFile(path: string): string {
  return readThrough(path, env.file());
}

function readThrough<T>(path: string, file: Field<FileValue<T>>): T {
  const result = env.safeLoad({ file }, { environment: false, sources: { FILE: path } });
  if (result.ok) return result.value.file.value;
  throw new Failure(result.error.issues[0]?.message ?? `could not read ${path}`, 1);
}
