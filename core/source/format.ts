import { spotSource } from "./document.ts";
import { readText, type TextOptions } from "./encoding.ts";
import type { Environment } from "./source.ts";
import { type Spot, scalarSpot } from "./spot.ts";

/** A file format for documents. */
export interface Format {
  /** The file endings it is chosen for, such as `".yaml"`. */
  readonly extensions: readonly string[];
  /** Reads a document as a source. Throws a `ConfigError` with the line for a syntax error. */
  parse(input: string | Uint8Array, options?: TextOptions): Environment;
}

/** Makes a format from a parser of text, adding the handling of encodings, sizes and empty files. */
export function defineFormat(
  extensions: readonly string[],
  parse: (text: string, label: string, limits: TextOptions["limits"]) => Spot,
): Format {
  return {
    extensions,
    parse(input, options = {}) {
      const { label = "document", limits } = options;
      const text = readText(input, label, options).replace(/\r\n?/g, "\n");
      return spotSource(text.trim() ? parse(text, label, limits) : scalarSpot(null), label);
    },
  };
}
