import type { Issue, Warning } from "../../../core/problems/issue.ts";
import type { Readable } from "../../../core/schema/field.ts";
import type { Finding, Read } from "../../../core/schema/node.ts";
import type { Layered } from "../../../core/sources/layer.ts";
import type { Host } from "../../shared/host.ts";
import type { LoadOptions } from "../../shared/layers.ts";
import { safeLoad } from "../../shared/load.ts";
import { lazyEncryption } from "./lazy-encryption.cjs";

/** What a load came to, and what it found on the way. */
export interface TracedLoad {
  /** It only counts if there are no issues. */
  readonly value: unknown;
  readonly issues: readonly Issue[];
  readonly warnings: readonly Warning[];
  readonly findings: readonly Finding[];
}

/** Loads and decrypts, without throwing or printing, and keeps where each text came from. */
export function tracedLoad(host: Host, schema: Readable, options: LoadOptions): TracedLoad {
  let findings: readonly Finding[] = [];
  // A source is handed the read that uses it. This one has no variables, and only looks on.
  const onlooker: Layered<Read> = {
    "~layers"(read) {
      findings = read?.findings ?? [];
      return [];
    },
  };
  const warnings: Warning[] = [];
  const result = safeLoad(host, schema, {
    ...options,
    encryption: options.encryption ?? lazyEncryption,
    sources: [options.sources ?? [], onlooker],
    onWarning: (warning) => void warnings.push(warning),
  } as LoadOptions<Readable>);
  if (!result.ok) return { value: undefined, issues: result.error.issues, warnings, findings };
  return { value: result.value, issues: [], warnings, findings };
}
