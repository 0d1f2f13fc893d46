import type { Infer, Readable } from "../../core/schema/field.ts";
import { lazyEncryption } from "../encryption/lazy-ciphers.cjs";
import type { Host } from "../hosts/host.ts";
import type { LoadOptions } from "../load/layers.ts";
import { type AnyLoadOptions, type Trace, trace } from "../load/trace.ts";

/** What to load through, and with which options. */
export interface Reading {
  readonly host: Host;
  readonly options: LoadOptions;
}

/** A load as the integrations make it, which decrypts without being asked to. */
export function traceDecrypting<S extends Readable>(host: Host, schema: S, options: AnyLoadOptions): Trace<Infer<S>> {
  return trace(host, schema, { ...options, encryption: options.encryption ?? lazyEncryption });
}
