import { reasonOf } from "../problems/error.ts";
import { maskPasswords, REDACTED, scrub, shorten } from "../problems/redact.ts";
import { type Field, field } from "../schema/field.ts";
import { absent, locate } from "../schema/find.ts";
import { declare, namesOf, type Place, type Variable } from "../schema/place.ts";
import { FAILED, type Hit, type Run, report, reportThrown, validated } from "../schema/read.ts";
import type { Foreign, Writer } from "../schema/writer.ts";
import type { Layer } from "../sources/layer.ts";
import { typedTree } from "../sources/tree.ts";

interface Described<T> {
  /** The type in words: `"integer"`. */
  readonly type: string;
  /** The type as a message asks for it: `"an integer (1-10)"`. */
  readonly expected: string;
  /** Default: `String`. */
  format?(value: T): string;
  /** The value when nothing sets the field, or `FAILED` if the type has none. */
  unset?(run: Run, place: Place): unknown;
  /** The text is a validator's input, which `marshal`'s `format` option may supply. */
  readonly foreign?: Foreign;
}

/** A type that is read from its text alone. */
interface TextType<T> extends Described<T> {
  /** Throws to refuse the text; the error's message, if any, says how to fix it. */
  parse(text: string): T;
  /** Spaces around the text are part of it. */
  readonly untrimmed?: boolean;
  readonly accept?: undefined;
}

/** A type that takes whatever was found: text, parsed JSON or a finished value. */
export interface OpenType<T> extends Described<T> {
  readonly parse?: undefined;
  /** Throws to refuse the value. */
  accept(hit: Hit, run: Run, place: Place): T;
}

/** A type that one variable stands for. */
export type ScalarType<T> = TextType<T> | OpenType<T>;

/** Refuses a text from within `parse`, perhaps with a hint. */
export function reject(hint: string = ""): never {
  throw new Error(hint);
}

/** A found value as messages show it. */
export function describeRaw(raw: unknown, hidden: boolean): string {
  if (typeof raw === "object") return Array.isArray(raw) ? "a list" : "an object";
  return hidden ? REDACTED : JSON.stringify(shorten(String(raw)));
}

class Scalar<T> implements Variable {
  declare readonly place: Place;
  declare readonly kind: ScalarType<T>;
  declare readonly names: readonly string[];
  declare readonly type: string;
  declare readonly expected: string;
  declare readonly hidden: boolean | undefined;
  declare readonly quick: ((text: string) => T) | undefined;

  constructor(place: Place, kind: ScalarType<T>) {
    this.place = place;
    this.kind = kind;
    this.names = namesOf(place);
    this.type = kind.type;
    this.expected = kind.expected;
    this.hidden = place.hidden;
    const { aliases, validate, deprecated } = place.options;
    this.quick = place.hidden || place.expand || aliases || validate || deprecated ? undefined : kind.parse;
  }

  read(run: Run, layers: readonly Layer[]): unknown {
    const { place, kind } = this;
    const mark = run.secrets.length;
    const hit = locate(run, this, layers);
    if (hit === FAILED) return hit;

    try {
      if (!hit) {
        const value = kind.unset ? kind.unset(run, place) : FAILED;
        if (value === FAILED) return absent(run, this);
        if (value !== undefined)
          run.trace?.(this, { raw: value, name: place.name, layer: typedTree(value, "default") }, layers, false);
        return value;
      }
      const value = this.convert(hit, run);
      // A message may quote the value rather than its text, as 31 for 0x1f.
      if (run.secrets.length > mark && (typeof value !== "object" || ArrayBuffer.isView(value)))
        run.secrets.push(String(value));
      return validated(run, place, value, mark, hit);
    } catch (thrown) {
      const { code, message } = reasonOf(thrown, "invalid");
      if (!hit || code === "source") return reportThrown(run, place, thrown, hit);
      const got = describeRaw(hit.raw, run.secrets.length > mark);
      maskPasswords(typeof hit.raw === "string" ? hit.raw : "", run.secrets);
      const hint = message && `: ${scrub(message, run.secrets.slice(mark))}`;
      return report(
        run,
        place,
        code === "limit" ? code : "invalid",
        `expected ${kind.expected}, got ${got}${hint}`,
        hit,
      );
    }
  }

  convert(hit: Hit, run: Run): T {
    const { kind, place } = this;
    let { raw } = hit;
    if (kind.accept) return kind.accept(hit, run, place);
    // A finished value goes through its text, which both checks it and copies it.
    if (typeof raw !== "string")
      raw = hit.layer.typed ? this.format(raw as T) : typeof raw === "object" ? reject() : String(raw);
    return kind.parse(kind.untrimmed ? (raw as string) : (raw as string).trim());
  }

  format(value: T): string {
    return this.kind.format?.(value) ?? (typeof value === "object" ? reject() : String(value));
  }

  write(value: unknown, writer: Writer): void {
    writer.scalar(this, value, this.kind.foreign);
  }
}

/** Makes a field of a type that one text stands for. */
export function scalar<T, Result = T>(kind: ScalarType<T>, options: object | undefined): Field<Result> {
  return field(options, (place) => declare(new Scalar(place, kind)));
}
