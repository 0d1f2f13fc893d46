import { fail } from "../problems/error.ts";
import type { Run } from "../schema/read.ts";
import { addDerivation } from "../sources/derivation.ts";
import { finisher, type Layer, toLayers } from "../sources/layer.ts";
import type { Environment, Source } from "../sources/source.ts";
import { firstText, view } from "../sources/view.ts";
import type { Entry, Scanned } from "./entry.ts";
import type { ExpandOptions } from "./expand.ts";
import { derivedNames } from "./layers.ts";
import { type Assignment, Resolver } from "./resolve.ts";

/** Resolves a source's values on demand, as if each were the one assignment of its name. */
class Expander extends Resolver {
  readonly file: Scanned = { label: "", text: "", entries: [], issues: [], warnings: [] };
  readonly #layers: readonly Layer[];

  constructor(layers: readonly Layer[], { unset, limits }: ExpandOptions) {
    super([], [], { unset, limits });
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
    return { entry, file: this.file, order: 0, fileEnd: 0, depth: -1 };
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
    if (!this.stopped) {
      this.file.issues.length = 0;
      this.byName.clear();
    }
    return fail(issue.code, name, issue.name === name ? issue.message : `${issue.name} ${issue.message}`);
  }
}

function expandLayer(layer: Layer, expander: Expander): Layer {
  const get = (name: string, probe?: boolean): unknown => {
    const raw = layer.get(name, probe);
    return typeof raw === "string" && raw.includes("$") ? expander.expand(name, raw) : raw;
  };
  const child = (key: string, exact?: boolean, hidden?: boolean): Layer | undefined => {
    const inner = layer.child?.(key, exact, hidden);
    return inner && expandLayer(inner, expander);
  };
  return { ...layer, get, child: layer.child && child, literal: true };
}

/** A source whose values have their references to one another expanded. A cycle is an error. */
export function expanding(source: Source, options: ExpandOptions = {}): Environment {
  return view((run?: Run) => {
    const layers = toLayers(source, run);
    const expander = new Expander(layers, { limits: run?.options.limits, ...options });
    if (run) addDerivation(run, (isSecret) => derivedNames(expander.resolved, isSecret));
    const finish = (): void => {
      const unique = new Map(expander.file.warnings.map((warning) => [warning.name + warning.message, warning]));
      for (const { origin: _, ...warning } of unique.values()) run?.options.onWarning?.(warning);
    };
    return [...layers.map((layer) => expandLayer(layer, expander)), finisher(finish)];
  });
}
