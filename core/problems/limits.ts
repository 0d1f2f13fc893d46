/** Bounds on input. Past one comes a `"limit"` issue that names it. */
export interface Limits {
  /** Bytes in one file, or characters in one text. Default: 16 MiB. */
  readonly size?: number | undefined;
  /** Characters produced by `${…}` expansion in one load. Default: 64 MiB. */
  readonly expansion?: number | undefined;
  /** Nesting of `${…}`, of a document, or of JSON in a variable. Default: 100. */
  readonly depth?: number | undefined;
  /** Values that YAML aliases may add to one document. Default: 100,000. */
  readonly aliases?: number | undefined;
}

/** The default of `limits.size`. */
export const MAX_SIZE: number = 16_777_216;
/** The default of `limits.expansion`. */
export const MAX_EXPANSION: number = 67_108_864;
/** The default of `limits.depth`. */
export const MAX_DEPTH: number = 100;
/** The default of `limits.aliases`. */
export const MAX_ALIASES: number = 100_000;

/** The message for input that goes past a limit. */
export function pastLimit(limit: keyof Limits, value: number): string {
  return `exceeds limits.${limit} (${value})`;
}
