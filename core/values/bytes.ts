import { scalar } from "../fields/scalar.ts";
import { attempt } from "../problems/attempt.ts";
import type { Defaulted, Field, Maybe } from "../schema/field.ts";
import type { FieldOptions } from "../schema/options.ts";
import { reject } from "../schema/refuse.ts";
import { fromCodes } from "../text/encoding.ts";
import { toHex } from "../text/hex.ts";
import { decodeUtf8, encodeUtf8 } from "../text/utf8.ts";

/** Options of {@link bytes}. */
export interface BytesOptions<Optional extends boolean = boolean> extends FieldOptions<Uint8Array, Optional> {
  /** Default: `"base64"`, in either alphabet, padded or not. */
  readonly encoding?: "base64" | "hex" | "utf8" | undefined;
}

const ENCODINGS = {
  base64: {
    parse(text: string): Uint8Array {
      const binary = attempt(() => atob(text.replaceAll("-", "+").replaceAll("_", "/"))) ?? reject();
      return new Uint8Array(binary.length).map((_, at) => binary.charCodeAt(at));
    },
    format: (value: Uint8Array): string => btoa(fromCodes(value)),
  },
  hex: {
    parse(text: string): Uint8Array {
      const digits = text.replace(/^0x/i, "");
      if (/[^\da-f]/i.test(digits)) reject();
      if (digits.length % 2) reject("it has an odd number of digits");
      return new Uint8Array(digits.length / 2).map((_, at) => Number.parseInt(digits.slice(at * 2, at * 2 + 2), 16));
    },
    format: toHex,
  },
  utf8: {
    parse: (text: string): Uint8Array => encodeUtf8(text),
    format: (value: Uint8Array): string => decodeUtf8(value) ?? reject("the bytes are not UTF-8"),
  },
};

/** Binary data, written as base64, hex or UTF-8 text. */
export function bytes<Optional extends boolean = false, Default = unknown>(
  options?: BytesOptions<Optional> & Defaulted<Default>,
): Field<Maybe<Uint8Array, Optional, Default>> {
  const encoding = options?.encoding ?? "base64";
  const { parse, format } = ENCODINGS[encoding];
  return scalar<Uint8Array, Maybe<Uint8Array, Optional, Default>>(
    {
      type: `bytes (${encoding})`,
      expected: `bytes in ${encoding}`,
      options: ["encoding"],
      isBytes: true,
      parse,
      format: (value) => (ArrayBuffer.isView(value) ? format(value) : reject("it is not a Uint8Array")),
    },
    options,
  );
}
