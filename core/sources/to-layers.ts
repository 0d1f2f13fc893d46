import { isSecretValue, revealed } from "../data/secret.ts";
import type { Origin } from "../problems/issue.ts";
import { type SourceContext, settle } from "./context.ts";
import type { FlatLayer, Layer, Layered } from "./layer.ts";
import type { AsyncLookupper, AsyncSource } from "./source.ts";

const LABEL = "environment";

/** A variable may be given as a `Secret` or a `URL`, as another configuration holds it. */
function asInput(given: unknown): unknown {
  const value = revealed(given);
  return value instanceof URL ? value.href : value;
}

/** A plain object, read by its own properties. */
export class ObjectLayer implements FlatLayer {
  readonly kind = "object";
  readonly #object: Readonly<Record<string, unknown>>;
  readonly #context: SourceContext | undefined;
  readonly #label: string;
  /** A literal inherits no text unless `Object.prototype` is polluted, so its text needs no second look. */
  readonly #inheritsNoText: boolean;

  constructor(object: object, context: SourceContext | undefined, label: string = LABEL) {
    this.#object = object as Record<string, unknown>;
    this.#context = context;
    this.#label = label;
    this.#inheritsNoText = Object.getPrototypeOf(object) === Object.prototype && !Object.keys(Object.prototype).length;
  }

  get(name: string): unknown {
    if (this.#inheritsNoText) {
      const raw = this.#object[name];
      if (raw === undefined || typeof raw === "string") return raw;
    }
    return this.#getOwn(name);
  }

  #getOwn(name: string): unknown {
    const owner = this.#object;
    if (!Object.hasOwn(owner, name)) return undefined;
    return asInput(settle(this.#context, { owner, key: name, start: () => owner[name] }));
  }

  isSecret(name: string): boolean {
    return isSecretValue(this.#object[name]);
  }

  names(): string[] {
    return Object.keys(this.#object);
  }

  origin(): Origin {
    return { label: this.#label };
  }
}

/** A source that the user wrote, which may answer with promises. `owner` is what they passed. */
function lookupLayer(owner: object, source: AsyncLookupper, context: SourceContext | undefined): FlatLayer {
  const names = source.names?.bind(source);
  return {
    get: (name) => settle(context, { owner, key: name, start: () => source.lookup(name) }),
    names: names && (() => settle(context, { owner, start: names })),
    origin: () => ({ label: source.label || LABEL }),
  };
}

function layerOf(source: object, context: SourceContext | undefined): FlatLayer {
  if (typeof source === "function") return lookupLayer(source, { lookup: (name) => source(name) }, context);
  if (typeof (source as AsyncLookupper).lookup === "function")
    return lookupLayer(source, source as AsyncLookupper, context);
  const map = source as ReadonlyMap<string, string>;
  if (typeof map.get !== "function") return new ObjectLayer(source, context);
  const lookup = (name: string): string => asInput(map.get(name)) as string;
  const isSecret = (name: string): boolean => map instanceof Map && isSecretValue(map.get(name));
  return { ...lookupLayer(map, { lookup, names: map.keys?.bind(map) }, context), isSecret };
}

/** Turns any source argument into layers, highest first. */
export function toLayers(source: AsyncSource, context?: SourceContext): Layer[] {
  if (Array.isArray(source)) return source.flatMap((each) => toLayers(each, context));
  if (Object(source) !== source) throw new TypeError("expected a source, such as an object of variables");
  const layered = source as Layered;
  return typeof layered["~layers"] === "function" ? layered["~layers"](context) : [layerOf(source, context)];
}
