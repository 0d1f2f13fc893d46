// Nearly every list is a text such as `a,b,c` in one variable, with nothing to merge and nothing in doubt.
// Reading that without a parsed tree makes an ordinary read 9% quicker, and a first load compiles less.
import type { Origin } from "../problems/issue.ts";
import type { Finding, Read, Variable } from "../schema/node.ts";
import { isCiphertext } from "../sources/ciphertext.ts";
import type { NameTest } from "../sources/context.ts";
import type { FlatLayer, TreeLayer } from "../sources/layer.ts";
import { type ItemNames, isUnlisted } from "./item-names.ts";

/** Whether a list has one name, and items that are each read from their text alone. */
export function mayBePlain({ name, names, mayRefer }: Variable, items: ItemNames): boolean {
  const item = items.soleVariable;
  const hasPlainItems = item === items.template && !!item.parse && !item.mayRefer && !items.hasAliases;
  return hasPlainItems && name !== "" && names.length === 1 && !mayRefer;
}

/** The items of a text that has several, and no quotes, brackets or gaps. */
function split(raw: unknown, separator: string): string[] | undefined {
  if (isCiphertext(raw) || typeof raw !== "string" || raw.includes('"')) return undefined;
  const texts: string[] = [];
  for (let start = 0, end = 0; end >= 0; start = end + separator.length) {
    end = raw.indexOf(separator, start);
    const text = raw.slice(start, end < 0 ? raw.length : end).trim();
    if (text === "") return undefined;
    texts.push(text);
  }
  const first = texts[0]?.[0];
  return texts.length > 1 && first !== "[" && first !== "'" ? texts : undefined;
}

/** If the highest layer that has a list's name holds such a text, and no item has a variable: fills in the finding, and gives the items. */
export function plainItems(read: Read, finding: Finding, items: ItemNames, separator: string): string[] | undefined {
  const { layers, name } = finding;
  try {
    for (let level = 0; level < layers.length; level++) {
      const layer = layers[level];
      if (!layer || layer.isTree || layer.uses || isUnlisted(layer)) return undefined;
      const raw = layer.get(name);
      if (raw === undefined) continue;
      const texts = split(raw, separator);
      if (!texts) return undefined;
      for (let above = 0; above <= level; above++)
        if (items.keysIn(read, layers[above] as FlatLayer, items.prefix, {}).length) return undefined;
      finding.layer = layer;
      finding.raw = raw;
      return texts;
    }
  } catch {
    // The general read asks the source again, and reports its failure.
  }
  return undefined;
}

/** The layer of one such item. Only a message needs more than its text, and gets that from the parsed tree. */
export class PlainItem implements TreeLayer {
  readonly isTree = true;
  readonly kind = "variable";
  readonly #text: string;
  readonly #position: number;
  readonly #layerAt: (position: number) => TreeLayer;

  constructor(text: string, position: number, layerAt: (position: number) => TreeLayer) {
    this.#text = text;
    this.#position = position;
    this.#layerAt = layerAt;
  }

  get(): string {
    return this.#text;
  }

  member(): undefined {}

  item(): undefined {}

  get holder(): string | undefined {
    return this.#layerAt(this.#position).holder;
  }

  origin(name: string): Origin {
    return this.#layerAt(this.#position).origin(name);
  }

  where(): string | undefined {
    return this.#layerAt(this.#position).where?.();
  }

  isExpanded(name: string): boolean {
    return !!this.#layerAt(this.#position).isExpanded?.(name);
  }

  isSecret(name: string, isSecretName: NameTest): boolean {
    return !!this.#layerAt(this.#position).isSecret?.(name, isSecretName);
  }
}
