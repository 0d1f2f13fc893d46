import { attempt } from "../problems/attempt.ts";
import { type Field, field } from "../schema/field.ts";
import { find } from "../schema/find.ts";
import type { Finding, Found, Place, Read, TypeFacts, ValidatorInput, Writer } from "../schema/node.ts";
import { FAILED } from "../schema/read.ts";
import { reject } from "../schema/refuse.ts";
import { absent, reportRefused, validated, warn } from "../schema/report.ts";
import { DeclaredVariable } from "../schema/variable.ts";
import { isTyped, type Layer } from "../sources/layer.ts";
import { doubtAboutEnds, isInQuotes, KEPT_QUOTES } from "./leftovers.ts";

/** Where a type notes, in words that quote nothing, that a text which it takes may have been meant otherwise. */
export type Doubts = Pick<Finding, "doubt">;

interface Described<T> extends TypeFacts {
  /** The type in words: `"integer"`. */
  readonly type: string;
  /** The type as a message asks for it: `"an integer (1-10)"`. */
  readonly expected: string;
  /** Default: `String`. */
  format?(value: T): string;
  /** For a type with a value of its own when nothing sets the field: puts it into the finding, and says whether it has. */
  readUnset?(finding: Finding, read: Read): boolean;
  /** The text is a validator's input, which `marshal`'s `format` option may supply. */
  readonly input?: ValidatorInput;
}

/** A type that is read from its text alone. */
interface TextType<T> extends Described<T> {
  /** Throws to refuse the text; the error's message, if any, says how to fix it. */
  parse(text: string, doubts: Doubts): T;
  /** Spaces around the text are part of it. */
  readonly keepsSpaces?: boolean;
  readonly accept?: undefined;
}

/** A type that takes whatever was found: text, parsed JSON or a finished value. */
export interface OpenType<T> extends Described<T> {
  readonly parse?: undefined;
  readonly keepsSpaces?: undefined;
  /** Throws to refuse the value. */
  accept(finding: Finding, read: Read): T;
}

/** A type that one variable stands for. */
export type ScalarType<T> = TextType<T> | OpenType<T>;

class Scalar<T> extends DeclaredVariable {
  declare readonly type: string;
  declare readonly expected: string;
  declare readonly kind: ScalarType<T>;
  declare readonly parse: TextType<T>["parse"] | undefined;
  declare readonly trims: boolean;

  constructor(place: Place, kind: ScalarType<T>) {
    super(place);
    this.type = kind.type;
    this.expected = kind.expected;
    this.kind = kind;
    this.parse = kind.parse;
    this.trims = !kind.keepsSpaces;
  }

  read(read: Read, layers: readonly Layer[]): unknown {
    const start = read.findings.length;
    const finding = find(read, this, layers);
    if (finding === FAILED) return FAILED;
    try {
      if (!finding.layer) return this.kind.readUnset?.(finding, read) ? finding.value : absent(read, finding);
      finding.value ??= this.convert(finding as Found, read);
    } catch (thrown) {
      return reportRefused(read, finding, this.failsForQuotes(finding) ? KEPT_QUOTES : thrown);
    }
    if (finding.doubt) warn(read, this.place, "invalid", finding.doubt, finding);
    return validated(read, this.place, finding.value, start, finding);
  }

  convert(found: Found, read: Read): T | undefined {
    const { raw, layer } = found;
    let value: T | undefined;
    if (this.parse) {
      const text = typeof raw === "string" ? raw : this.textOf(raw, layer);
      value = this.parse(this.trims ? text.trim() : text, found);
    } else value = this.kind.accept?.(found, read);
    // Spaces, line breaks and quotes all come before "(".
    const hasOddEnd = typeof value === "string" && value.charCodeAt(value.length - 1) < 40 && value === raw;
    if (hasOddEnd) found.doubt ??= doubtAboutEnds(raw as string, layer);
    return value;
  }

  /** Whether a text that was refused is in quotes, and would do without them as far as can be told. */
  failsForQuotes(finding: Finding): boolean {
    const { raw } = finding;
    if (typeof raw !== "string" || !isInQuotes(raw)) return false;
    return !this.parse || attempt(() => this.parse?.(raw.trim().slice(1, -1), finding)) !== undefined;
  }

  /** A finished value goes through its text, which both checks it and copies it. */
  textOf(raw: unknown, layer: Layer): string {
    if (isTyped(layer) && this.kind.format) return this.kind.format(raw as T);
    return typeof raw === "object" ? reject() : String(raw);
  }

  format(value: T): string {
    if (this.kind.format) return this.kind.format(value);
    return typeof value === "object" ? reject() : String(value);
  }

  write(value: unknown, writer: Writer): void {
    writer.scalar(this, value, this.kind.input);
  }
}

/** Makes a field of a type that one text stands for. */
export function scalar<T, Result = T>(kind: ScalarType<T>, options: object | undefined): Field<Result> {
  return field(options, (place) => new Scalar(place, kind));
}
