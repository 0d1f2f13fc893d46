import { ConfigError, fail, reasonOf } from "../problems/error.ts";
import { checkSize, joinBytes } from "../text/encoding.ts";
import { encodeUtf8 } from "../text/utf8.ts";
import { type DotenvOptions, parseDotenv } from "./parse.ts";

type Chunk = string | Uint8Array;

/** The part of a `ReadableStream` that is needed to read it. */
interface ByteStream {
  getReader(): { read(): Promise<{ done: boolean; value?: Chunk }>; cancel(): Promise<void> };
}

async function* chunksOf(stream: ByteStream): AsyncIterable<Chunk> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value as Chunk;
  } finally {
    await reader.cancel().catch(() => {});
  }
}

/** {@link parseDotenv} over a `ReadableStream` or an async iterable. It stops reading at the size limit. */
export async function parseDotenvStream(
  stream: ByteStream | AsyncIterable<Chunk>,
  options: DotenvOptions = {},
): Promise<Record<string, string>> {
  const { label = ".env", limits } = options;
  const chunks: Chunk[] = [];
  let size = 0;
  try {
    for await (const chunk of Symbol.asyncIterator in stream ? stream : chunksOf(stream)) {
      size += chunk.length;
      checkSize(size, label, limits);
      // A stream may fill the same buffer again.
      chunks.push(typeof chunk === "string" ? chunk : new Uint8Array(chunk));
    }
  } catch (thrown) {
    if (thrown instanceof ConfigError) throw thrown;
    fail("source", label, `could not be read: ${reasonOf(thrown, "source").message}`, { label });
  }
  if (chunks.every((chunk) => typeof chunk === "string")) return parseDotenv(chunks.join(""), options);
  return parseDotenv(
    joinBytes(chunks.map((chunk) => (typeof chunk === "string" ? encodeUtf8(chunk) : chunk))),
    options,
  );
}
