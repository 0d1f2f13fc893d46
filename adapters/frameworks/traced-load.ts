import { deliverWarnings, execute, startRead } from "../../core/codec/execute.ts";
import type { Issue, Warning } from "../../core/problems/issue.ts";
import type { Readable } from "../../core/schema/field.ts";
import { lazyEncryption } from "../encryption/lazy-encryption.cjs";
import type { Host } from "../hosts/host.ts";
import { type LoadOptions, loadSource } from "../load/layers.ts";
import { type Traced, withFiles } from "../load/load.ts";

/** What a load came to, and what it found on the way. Its value only counts if there are no issues. */
export interface TracedLoad extends Traced<unknown> {
  readonly issues: readonly Issue[];
  readonly warnings: readonly Warning[];
}

/** Loads and decrypts, without throwing or printing, and keeps where each text came from. */
export function tracedLoad(host: Host, schema: Readable, options: LoadOptions): TracedLoad {
  const warnings: Warning[] = [];
  const onWarning = (warning: Warning): void => void warnings.push(warning);
  const encryption = options.encryption ?? lazyEncryption;
  const source = loadSource(host, options);
  const read = startRead(schema, withFiles(host, { ...options, encryption, onWarning }));
  const value = execute(read, source);
  deliverWarnings(read);
  return { value: read.issues.length ? undefined : value, issues: read.issues, warnings, findings: read.findings };
}
