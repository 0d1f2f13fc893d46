import { copy } from "../data/copy.ts";
import { isPlain } from "../data/objects.ts";
import { attempt } from "../problems/attempt.ts";
import { reasonOf } from "../problems/error.ts";
import { type Defaulted, type Field, field, type Maybe } from "../schema/field.ts";
import { absent, noteSet, searchDefault } from "../schema/find.ts";
import { addInput, contextOf, plainText } from "../schema/lookup.ts";
import type { Finding, Place, Read, TypeFacts, Writer } from "../schema/node.ts";
import type { CommonOptions, FieldContext } from "../schema/options.ts";
import { addFinding, createFinding, FAILED, fillFinding } from "../schema/read.ts";
import { addCause, cleaned, report, reportUnreadable } from "../schema/report.ts";
import { validated } from "../schema/validated.ts";
import { DeclaredVariable } from "../schema/variable.ts";
import { flatLayers, isTyped, type Layer } from "../sources/layer.ts";

/** How {@link composite} reads and writes its value. */
export interface CompositeType<T> {
  /** The type in words, for usage. */
  readonly type?: string;
  /** Makes the value from any variables. `undefined` means unset, and what it throws becomes an issue. */
  read(context: FieldContext): T | undefined;
  /** The variables, by their whole names, from which `read` makes the value. */
  write(value: T, name: string): Readonly<Record<string, string | undefined>>;
  /** The names of the options that it takes beyond those of every field. A loader warns of any other. */
  readonly options?: readonly string[] | undefined;
}

/** Options of {@link composite}. */
export interface CompositeOptions<T, Optional extends boolean = boolean> extends CommonOptions<T, Optional> {
  /** The value when none of its variables is set. */
  readonly default?: T | ((context: FieldContext) => T | undefined) | undefined;
  /** Warns when it is set. A string says what to do instead. */
  readonly deprecated?: boolean | string | undefined;
}

/** A `read` that counts upwards until a name is unset would never end on dummy values. */
const MAX_PARTS = 1000;

class Composite<T> extends DeclaredVariable {
  readonly type: string;
  readonly expected: string;
  readonly valueType: TypeFacts;
  readonly #kind: CompositeType<T>;

  constructor(place: Place, kind: CompositeType<T>) {
    super(place);
    this.type = kind.type ?? "value";
    this.expected = `a valid ${this.type}`;
    this.valueType = { options: kind.options };
    this.#kind = kind;
  }

  /** The names that `read` asks for: given a read's variables, or else given none and then given every one. */
  parts(read?: Read): string[] {
    const { name: own } = this.place;
    const answers = read ? [contextOf(read, createFinding(this, [])).lookup] : [() => undefined, () => "1"];
    const names = new Set<string>();
    for (const answer of answers) {
      const lookup = (name: string): string | undefined =>
        names.add(name).size > MAX_PARTS ? undefined : answer(name);
      attempt(() => this.#kind.read({ name: own, lookup }));
    }
    return [...names];
  }

  /** The part of a name after the composite's own, under which a document holds it. */
  #keyOf(name: string): string | undefined {
    const prefix = this.place.name + this.place.separator;
    return name.startsWith(prefix) ? name.slice(prefix.length) : undefined;
  }

  /** The layer that would hold one of its parts: a flat one itself, or else a member of a tree. */
  #holderOf(name: string, layer: Layer): Layer | undefined {
    if (!layer.isTree || name === this.place.name) return layer;
    const key = this.#keyOf(name);
    return key !== undefined && isPlain(layer.get(name)) ? layer.member(key) : undefined;
  }

  /** Looks up a part for the user's `read`. A part that is set becomes an input of the finding, with its layer. */
  #lookUp(read: Read, finding: Finding, name: string): string | undefined {
    const anywhere = contextOf(read, finding).lookup(name);
    // Its own variables obey the layers of its item, which a whole value may have cut short.
    const isOwn = name === this.place.name || this.#keyOf(name) !== undefined;
    const { name: own, spellings = [] } = this.place;
    const names = isOwn ? [name, ...spellings.map((start) => start + name.slice(own.length))] : [name];
    for (const outer of isOwn ? finding.layers : flatLayers(read.layers)) {
      const layer = isTyped(outer) ? undefined : this.#holderOf(name, outer);
      for (const spelling of names) {
        const raw = layer?.get(spelling) ?? "";
        if (raw === "" || typeof raw === "object") continue;
        const part = addInput(finding, spelling, raw);
        part.layer = layer;
        return String(plainText(read, part));
      }
    }
    return isOwn && anywhere ? undefined : anywhere;
  }

  read(read: Read, layers: readonly Layer[]): unknown {
    const { place } = this;
    const start = read.findings.length;
    const finding = addFinding(read, this, layers);
    if (layers.some((layer) => layer.kind === "force" && layer.get() !== undefined))
      return this.#readUnset(read, finding, start);
    let failure: { readonly thrown: unknown; readonly message: string } | undefined;
    try {
      finding.value = this.#kind.read({ name: place.name, lookup: (name) => this.#lookUp(read, finding, name) });
    } catch (thrown) {
      const { code, message } = reasonOf(thrown, "invalid");
      if (code === "source") return reportUnreadable(read, place, thrown);
      failure = { thrown, message };
    }

    const first = finding.inputs?.find(({ layer }) => layer);
    if (!first) return this.#readUnset(read, finding, start);
    noteSet(read, place, first);
    const at = { name: place.name, layer: first.layer };
    if (failure) {
      report(read, place, "invalid", `expected ${this.expected}: ${cleaned(read, failure.message, [finding])}`, at);
      return addCause(read, place, failure.thrown, [finding]);
    }
    if (finding.value !== undefined) return validated(read, place, finding.value, start, at);
    return report(read, place, "missing", `is incomplete: it reads ${this.parts(read).join(", ")}`);
  }

  /** With no part set, or under `force`, the value is that of a typed layer, the default, or whatever the user's `read` made of nothing. */
  #readUnset(read: Read, finding: Finding, start: number): unknown {
    const { place } = this;
    const madeOfNothing = finding.value;
    finding.value = undefined;
    const layer = finding.layers.find((each) => isTyped(each) && each.get(place.name) !== undefined);
    const found = layer ? { ...finding, layer, raw: layer.get(place.name) } : searchDefault(read, this);
    if (found === FAILED) return FAILED;
    if (found) {
      fillFinding(finding, found);
      return validated(read, place, copy(found.raw), start, found);
    }
    if (madeOfNothing !== undefined && !place.options.optional) return validated(read, place, madeOfNothing, start);
    return absent(read, finding, `${this.expected}, through ${this.parts().join(", ")}`);
  }

  write(value: unknown, writer: Writer): void {
    const { place } = this;
    const fill = (): void => {
      for (const [name, text] of Object.entries(this.#kind.write(value as T, place.name))) {
        if (text !== undefined) writer.put(place, text, writer.isInTree ? (this.#keyOf(name) ?? name) : name);
      }
    };
    if (writer.isInTree) writer.nest(place, {}, fill);
    else fill();
  }
}

/** One value made from several variables. */
export function composite<T, Optional extends boolean = false, Default = unknown>(
  type: CompositeType<T>,
  options?: CompositeOptions<NoInfer<T>, Optional> & Defaulted<Default>,
): Field<Maybe<T, Optional, Default>> {
  return field({ ...options, flag: false }, (place) => new Composite(place, type));
}
