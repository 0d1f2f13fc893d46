import { copy } from "../data/copy.ts";
import { reasonOf } from "../problems/error.ts";
import { maskPasswords, scrub } from "../problems/redact.ts";
import { type CommonOptions, type Field, type FieldContext, field, type Maybe } from "../schema/field.ts";
import { absent, findDefault, noteSet } from "../schema/find.ts";
import { contextOf } from "../schema/lookup.ts";
import { declare, type Place, type Variable } from "../schema/place.ts";
import { FAILED, type Hit, now, type Run, report, reportThrown, validated } from "../schema/read.ts";
import type { Writer } from "../schema/writer.ts";
import { attempt, type Layer } from "../sources/layer.ts";
import { isPlain } from "../sources/tree.ts";

/** How {@link composite} reads and writes its value. */
export interface CompositeType<T> {
  /** The type in words, for usage. */
  readonly type?: string;
  /** Makes the value from any variables. `undefined` means unset, and what it throws becomes an issue. */
  read(context: FieldContext): T | undefined;
  /** The variables, by their whole names, from which `read` makes the value. */
  write(value: T, name: string): Readonly<Record<string, string | undefined>>;
}

/** Options of {@link composite}. */
export interface CompositeOptions<T, Optional extends boolean = boolean> extends CommonOptions<T, Optional> {
  /** The value when none of its variables is set. */
  readonly default?: T | ((context: FieldContext) => T | undefined);
  /** Warns when it is set. A string says what to do instead. */
  readonly deprecated?: boolean | string;
}

class Composite<T> implements Variable {
  readonly place: Place;
  readonly names: readonly string[];
  readonly type: string;
  readonly expected: string;
  readonly hidden: boolean | undefined;
  readonly #kind: CompositeType<T>;

  constructor(place: Place, kind: CompositeType<T>) {
    this.place = place;
    this.names = [place.name];
    this.type = kind.type ?? "value";
    this.expected = `a valid ${this.type}`;
    this.hidden = place.hidden;
    this.#kind = kind;
  }

  /** The names that `read` asks for: given a run's variables, or else given none and then given every one. */
  parts(run?: Run): string[] {
    const { place } = this;
    const names = new Set<string>();
    for (const answer of run ? [contextOf(run, place).lookup] : [() => undefined, () => "1"]) {
      const lookup = (name: string): string | undefined => (names.add(name).size > 1000 ? undefined : answer(name));
      attempt(() => this.#kind.read({ name: place.name, lookup }));
    }
    return [...names];
  }

  /** The part of a name after the composite's own, under which a document holds it. */
  #keyOf(name: string): string | undefined {
    const prefix = this.place.name + this.place.separator;
    return name.startsWith(prefix) ? name.slice(prefix.length) : undefined;
  }

  #find(layers: readonly Layer[], name: string): Hit | undefined {
    const key = this.#keyOf(name);
    for (const outer of layers) {
      const inner = key !== undefined && isPlain(outer.child && outer.get(name)) ? outer.child?.(key) : undefined;
      const layer = !outer.child || name === this.place.name ? outer : inner;
      const raw = outer.typed ? undefined : now(layer?.get(name));
      if (layer && (raw ?? "") !== "" && typeof raw !== "object") return { raw, name, layer };
    }
    return undefined;
  }

  read(run: Run, layers: readonly Layer[]): unknown {
    const { place } = this;
    const mark = run.secrets.length;
    const context = contextOf(run, place);
    const hits: Hit[] = [];
    const lookup = (name: string): string | undefined => {
      const outer = context.lookup(name);
      // Its own variables obey the layers of its item, which a whole value may have cut short.
      const own = name === place.name || this.#keyOf(name) !== undefined;
      const hit = this.#find(own ? layers : run.layers.filter(({ child }) => !child), name);
      if (!hit) return own && outer ? undefined : outer;
      hits.push(hit);
      const text = String(hit.raw);
      if (place.hidden || run.plan.isSecret(name)) run.secrets.push(text);
      else maskPasswords(text, run.secrets);
      return text;
    };

    let value: unknown;
    let failure: ReturnType<typeof reasonOf> | undefined;
    try {
      value = this.#kind.read({ name: place.name, lookup });
    } catch (thrown) {
      failure = reasonOf(thrown, "invalid");
      if (failure.code === "source") return reportThrown(run, place, thrown);
    }
    const [first] = hits;
    if (first) noteSet(run, place, first);
    if (first && (failure || value !== undefined)) {
      for (const hit of hits)
        run.trace?.(
          { ...this, place: { ...place, name: hit.name }, names: [hit.name] },
          hit,
          layers,
          run.secrets.length > mark,
        );
      const at = { ...first, name: place.name };
      return failure
        ? report(
            run,
            place,
            "invalid",
            `expected ${this.expected}: ${scrub(failure.message, run.secrets.slice(mark))}`,
            at,
          )
        : validated(run, place, value, mark, at);
    }
    if (first) return report(run, place, "missing", `is incomplete: it reads ${this.parts(run).join(", ")}`);

    const base = layers.find((layer) => layer.typed && layer.get("") !== undefined);
    const hit = base ? { raw: base.get(""), name: place.name, layer: base } : findDefault(run, this);
    if (hit === FAILED) return hit;
    run.trace?.(this, hit, layers, !!place.hidden);
    if (hit) return validated(run, place, copy(hit.raw), mark, hit);
    if (value !== undefined && !place.options.optional) return validated(run, place, value, mark);
    return absent(run, { ...this, expected: `${this.expected}, through ${this.parts().join(", ")}` });
  }

  write(value: unknown, writer: Writer): void {
    const { place } = this;
    const fill = (): void => {
      for (const [name, text] of Object.entries(this.#kind.write(value as T, place.name))) {
        if (text !== undefined) writer.put(place, text, writer.nested ? (this.#keyOf(name) ?? name) : name);
      }
    };
    if (writer.nested) writer.nest(place, {}, fill);
    else fill();
  }
}

/** One value made from several variables. */
export function composite<T, Optional extends boolean = false>(
  type: CompositeType<T>,
  options?: CompositeOptions<NoInfer<T>, Optional>,
): Field<Maybe<T, Optional>> {
  return field({ ...options, flag: false }, (place) => declare(new Composite(place, type)));
}
