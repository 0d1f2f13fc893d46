import { attempt } from "../problems/attempt.ts";
import { type Field, field } from "../schema/field.ts";
import { absent, noteSet, search, searchDefault } from "../schema/find.ts";
import { isRequiredNow } from "../schema/lookup.ts";
import type { Finding, Found, Place, Read, TypeFacts, Writer } from "../schema/node.ts";
import { addFinding } from "../schema/read.ts";
import { reject } from "../schema/refuse.ts";
import { reportRejected, warn } from "../schema/report.ts";
import { validated } from "../schema/validated.ts";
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

/** Control characters, the space and quotes all come before "(", and the other kinds of space after ASCII. */
function isPlainEnd(code: number): boolean {
  return code >= 40 && code < 127;
}

/** Whether something is a text with nothing at its ends to trim or to doubt, as nearly every value is. */
function hasPlainEnds(raw: unknown): raw is string {
  return typeof raw === "string" && isPlainEnd(raw.charCodeAt(0)) && isPlainEnd(raw.charCodeAt(raw.length - 1));
}

function scalarText(value: unknown): string {
  return typeof value === "object" ? reject() : String(value);
}

class Scalar<T> extends DeclaredVariable {
  declare readonly type: string;
  declare readonly expected: string;
  declare readonly valueType: ScalarType<T>;
  declare readonly parse: TextType<T>["parse"] | undefined;

  constructor(place: Place, valueType: ScalarType<T>) {
    super(place);
    this.type = valueType.type;
    this.expected = valueType.expected;
    this.valueType = valueType;
    this.parse = valueType.parse;
  }

  // This is one method so that an engine inlines the search into it. In three, an ordinary read was 4% slower.
  read(read: Read, layers: readonly Layer[]): unknown {
    const { whenUnset, parse, place } = this;
    let found = search(read, this, layers);
    if (found === undefined && whenUnset !== undefined && read.options.defaults !== false) {
      read.findings.push(whenUnset);
      return whenUnset.value;
    }
    if (typeof found === "object") noteSet(read, place, found);
    else found ??= searchDefault(read, this);
    if (typeof found !== "object") {
      const finding = addFinding(read, this, layers);
      return found ?? this.#readUnset(read, finding);
    }

    const { raw } = found;
    read.findings.push(found);
    try {
      const isPlainText = parse !== undefined && hasPlainEnds(raw) && !(found.layer.isTree && this.valueType.values);
      found.value = isPlainText ? parse(raw, found) : this.#convert(read, found, layers);
    } catch (thrown) {
      return reportRejected(read, found, this.#leftoverIn(found) ?? thrown);
    }
    if (found.doubt !== undefined) warn(read, place, "invalid", found.doubt, found);
    if (place.validate === undefined) return found.value;
    return validated(read, place, found.value, read.findings.length - 1, found);
  }

  #readUnset(read: Read, finding: Finding): unknown {
    try {
      return !isRequiredNow(read, this.place) && this.valueType.readUnset?.(finding, read)
        ? finding.value
        : absent(read, finding);
    } catch (thrown) {
      return reportRejected(read, finding, thrown);
    }
  }

  #convert(read: Read, found: Found, layers: readonly Layer[]): unknown {
    const { raw, layer } = found;
    const { keepsSpaces, values } = this.valueType;
    let value: unknown;
    if (this.parse) {
      // A finished value goes through its text, which both checks it and copies it.
      const isValue = isTyped(layer) && (typeof raw !== "string" || values?.includes(raw));
      const text = isValue ? this.format(raw as T) : scalarText(raw);
      value = this.parse(keepsSpaces ? text : text.trim(), found);
    } else {
      value = this.valueType.accept?.(found, read);
      // Where the values are strings, a string within the default of a list, a map or a variant is one of them.
      const isWithinDefault = layer.kind === "default" && layers.includes(layer) && raw === layer.get();
      if (typeof value === "string" && isWithinDefault && this.valueType.input !== "json") {
        value = raw;
        found.doubt = undefined;
      }
    }
    if (typeof raw === "string" && value === raw && !isTyped(layer)) found.doubt ??= doubtAboutEnds(raw, layer);
    return value;
  }

  /** The advice for a text that was refused, and would do without the quotes or the comment that some tool left. */
  #leftoverIn(finding: Finding): string | undefined {
    const raw = typeof finding.raw === "string" ? finding.raw.trim() : "";
    const reads = (text: string): boolean => attempt(() => this.parse?.(text, finding)) !== undefined;
    if (isInQuotes(raw) && (!this.parse || reads(raw.slice(1, -1)))) return KEPT_QUOTES;
    const [value = "", comment] = raw.split(/\s#/);
    return comment !== undefined && reads(value.trim())
      ? "the comment after it is part of the value: remove it"
      : undefined;
  }

  format(value: T): string {
    return this.valueType.format ? this.valueType.format(value) : scalarText(value);
  }

  write(value: unknown, writer: Writer): void {
    writer.scalar(this, value, this.valueType.input);
  }
}

/** Makes a field of a type that one text stands for. */
export function scalar<T, Result = T>(valueType: ScalarType<T>, options: object | undefined): Field<Result> {
  return field(options, (place) => new Scalar(place, valueType));
}
