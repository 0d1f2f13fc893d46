import { REDACTED } from "../problems/redact.ts";

/** A value that shows as `[redacted]` wherever it is printed. */
export interface Secret<T> {
  /** The value itself. */
  reveal(): T;
  toString(): string;
  toJSON(): string;
}

/** Whether a value is a {@link Secret}, made by this copy of the library or another. */
export function isSecretValue(value: unknown): value is Secret<unknown> {
  return (value as { [Symbol.toStringTag]?: string } | undefined)?.[Symbol.toStringTag] === "envcodec.Secret";
}

const redacted = (): string => REDACTED;

/** Wraps a value, as `marshal` and `base` expect for a `secret` field. */
export const Secret: new <T>(value: T) => Secret<T> = class Secret<T> {
  readonly #value: T;

  constructor(value: T) {
    this.#value = value;
    // The consoles of all four runtimes honour Node's symbol. As a method, it would keep the class in every bundle.
    Object.defineProperty(this, Symbol.for("nodejs.util.inspect.custom"), { value: redacted });
  }

  reveal(): T {
    return this.#value;
  }

  toString(): string {
    return REDACTED;
  }

  toJSON(): string {
    return REDACTED;
  }

  get [Symbol.toStringTag](): string {
    return "envcodec.Secret";
  }

  static [Symbol.hasInstance](value: unknown): boolean {
    return isSecretValue(value);
  }
};
