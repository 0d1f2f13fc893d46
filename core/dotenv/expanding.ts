import { fail } from "../problems/error.ts";
import type { NameTest, SourceContext } from "../sources/context.ts";
import type { FlatLayer, Layer, TreeLayer } from "../sources/layer.ts";
import type { Environment, Source } from "../sources/source.ts";
import { toLayers } from "../sources/to-layers.ts";
import { firstText, view } from "../sources/view.ts";
import { wrapFlat } from "../sources/wrap.ts";
import { derivedFromSecret } from "./derived.ts";
import type { Decryption } from "./encrypted.ts";
import { type Entry, emptyScan, type Scanned } from "./entry.ts";
import type { ExpandOptions } from "./expand.ts";
import { type Assignment, createAssignment, Resolver } from "./resolve.ts";
import type { KeyHolder } from "./source.ts";

/** Resolves a source's values on demand, as if each were the one assignment of its name. */
class Expander extends Resolver {
  readonly file: Scanned = emptyScan("", "", "dotenv");
  readonly #layers: readonly Layer[];

  constructor(layers: readonly Layer[], { unset, limits }: ExpandOptions, decryption: Decryption) {
    super([], [], { unset, limits, decryption });
    this.#layers = layers;
  }

  #assignment(name: string, value: string): Assignment {
    const template = value.includes("$") ? value : undefined;
    const entry: Entry = {
      name,
      value,
      template,
      escapes: "dollar",
      line: 0,
      start: 0,
      valueStart: 0,
      valueEnd: 0,
      end: 0,
    };
    return this.prepare(createAssignment(entry, this.file, 0, 0));
  }

  override target(_: Assignment, name: string, bare: boolean): Assignment | undefined {
    if (!this.byName.has(name)) {
      const value = firstText(this.#layers, name, bare);
      this.byName.set(name, value === undefined ? [] : [this.#assignment(name, value)]);
    }
    return this.byName.get(name)?.[0];
  }

  expand(name: string, value: string): string {
    const assignment = this.#assignment(name, value);
    this.resolve(assignment);
    const [issue] = this.file.issues;
    if (!issue) return assignment.entry.value;
    // What failed on the way holds no value, so none of it may be used again. A spent budget stays spent.
    if (!this.stoppedBy) {
      this.file.issues.length = 0;
      this.byName.clear();
    }
    return fail(issue.code, name, issue.name === name ? issue.message : `${issue.name} ${issue.message}`);
  }
}

/** What the layers of one expanding source share. */
interface Expansion {
  expand(name: string, raw: unknown): unknown;
  readonly isSecret: (name: string, isSecretName: NameTest) => boolean;
}

function traitsOf(layer: Layer, { isSecret }: Expansion): Pick<Layer, "isExpanded" | "isSecret"> {
  return {
    isExpanded: () => true,
    isSecret: (name, isSecretName) => isSecret(name, isSecretName) || !!layer.isSecret?.(name, isSecretName),
  };
}

function expandFlat(layer: FlatLayer, expansion: Expansion): FlatLayer {
  const get = (name: string, isGuess?: boolean): unknown => expansion.expand(name, layer.get(name, isGuess));
  const { uses: usesAsTyped } = layer;
  const uses =
    usesAsTyped && ((name: string) => usesAsTyped(name).map((text) => expansion.expand(name, text) as string));
  return wrapFlat(layer, { ...traitsOf(layer, expansion), get, uses });
}

function expandTree(layer: TreeLayer, expansion: Expansion): TreeLayer {
  const expandInner = (inner: TreeLayer | undefined): TreeLayer | undefined => inner && expandTree(inner, expansion);
  return {
    ...traitsOf(layer, expansion),
    isTree: true,
    kind: layer.kind,
    parsed: layer.parsed,
    isElement: layer.isElement,
    native: () => layer.native?.(),
    get: (name = "") => expansion.expand(name, layer.get(name)),
    member: (key, field) => expandInner(layer.member(key, field)),
    item: (key, isSecret) => expandInner(layer.item(key, isSecret)),
    origin: (name) => layer.origin(name),
    where: () => layer.where?.(),
  };
}

/** A value may be expanded many times in a read, but is warned of once. */
function passOnWarnings({ warnings }: Scanned, context: SourceContext): void {
  const unique = new Map(warnings.map((warning) => [warning.name + warning.message, warning]));
  for (const { origin: _, ...warning } of unique.values()) context.warnings.push(warning);
}

/** A source whose values have their references to one another expanded. A cycle is an error. */
export function expanding(source: Source, options: ExpandOptions = {}): Environment {
  return view<KeyHolder>((context) => {
    const layers = toLayers(source, context);
    const decryption = { encryption: context?.options.encryption, keyLayers: () => context?.layers ?? [] };
    const expander = new Expander(layers, { limits: context?.options.limits, ...options }, decryption);
    context?.afterwards.push(() => passOnWarnings(expander.file, context));
    const expansion: Expansion = {
      expand: (name, raw) => (typeof raw === "string" && raw.includes("$") ? expander.expand(name, raw) : raw),
      isSecret: derivedFromSecret(expander.resolved, layers),
    };
    return layers.map((layer) => (layer.isTree ? expandTree(layer, expansion) : expandFlat(layer, expansion)));
  });
}
