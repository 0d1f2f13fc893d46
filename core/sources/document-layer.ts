import type { Origin } from "../problems/issue.ts";
import { shorten } from "../secrets/suspect.ts";
import { type Parsed, parsedObject } from "../text/parsed.ts";
import type { SourceContext } from "./context.ts";
import { DocumentKeys } from "./document-keys.ts";
import type { FieldNames, TreeLayer } from "./layer.ts";

/** What every place in one parsed text shares. */
export interface DocumentTraits {
  readonly context: SourceContext;
  readonly kind: "document" | "variable";
  /** How messages refer to the root: nothing for a config file, or else the variable or path that held the text. */
  where(): string | undefined;
  readonly holder?: string | undefined;
  origin(parsed: Parsed): Origin;
  readonly isExpanded?: boolean | undefined;
}

/** How a layer was reached from the one around it. */
interface Step {
  readonly parent: DocumentLayer;
  readonly key: string;
  readonly isSecret: (() => boolean) | undefined;
}

/** A layer at one place in parsed JSON, YAML, TOML, XML or delimited text. */
export class DocumentLayer implements TreeLayer {
  readonly isTree = true;
  readonly kind: DocumentTraits["kind"];
  readonly parsed: Parsed;
  readonly #traits: DocumentTraits;
  readonly #step: Step | undefined;
  #keys: DocumentKeys | undefined;
  #objects: Map<string, DocumentLayer> | undefined;

  constructor(parsed: Parsed, traits: DocumentTraits, step?: Step) {
    this.kind = traits.kind;
    this.parsed = parsed;
    this.#traits = traits;
    this.#step = step;
  }

  get(): unknown {
    return this.parsed.text ?? this.parsed.value;
  }

  native(): unknown {
    return this.parsed.untyped ? undefined : this.parsed.value;
  }

  get holder(): string | undefined {
    return this.#traits.holder;
  }

  get isElement(): boolean | undefined {
    return this.parsed.element;
  }

  origin(): Origin {
    return this.#traits.origin(this.parsed);
  }

  isExpanded(): boolean {
    return !!this.#traits.isExpanded;
  }

  isSecret(): boolean {
    // The root is asked about the variables of every layer, so what it holds does not count.
    return !!this.#step && !!(this.parsed.isSecret || this.#step.isSecret?.());
  }

  /** The keys within a secret are part of it, so there it gives nothing but the positions in a list. */
  where(): string | undefined {
    if (!this.#step) return this.#traits.where();
    const { parent, key } = this.#step;
    const outer = !parent.parsed.items && this.#step.isSecret?.() ? undefined : parent.where();
    if (outer === undefined) return undefined;
    if (parent.parsed.items) return `${outer}[${key}]`;
    return outer ? `${outer}.${shorten(key)}` : shorten(key);
  }

  member(key: string, field?: FieldNames): TreeLayer | undefined {
    // A field called `add` reads those elements themselves.
    const { settings } = this.parsed;
    if (settings && key === "add") return this.item(key, this.#step?.isSecret);
    const object = settings ? parsedObject(settings) : this.parsed;
    this.#keys ??= new DocumentKeys(object, this.#traits, () => (this.#step?.isSecret?.() ? undefined : this.where()));
    const member = this.#keys.find(key, field);
    return member && this.#layerFor(member.key, member.parsed, this.#step?.isSecret);
  }

  item(key: string, isSecret?: () => boolean): TreeLayer | undefined {
    const { items, members } = this.parsed;
    const inner = items ? items[Number(key)] : members?.get(key);
    return inner && this.#layerFor(key, inner, isSecret);
  }

  #layerFor(key: string, inner: Parsed, isSecret: (() => boolean) | undefined): TreeLayer {
    const known = this.#objects?.get(key);
    if (known?.parsed === inner) return known;
    const layer = new DocumentLayer(inner, this.#traits, { parent: this, key, isSecret });
    // An object remembers which of its keys were asked for, so everyone who steps into it must get the same layer.
    if (inner.members) {
      this.#objects ??= new Map();
      this.#objects.set(key, layer);
    }
    return layer;
  }
}
