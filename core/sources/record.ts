import type { Layer, Layered } from "./layer.ts";
import type { MutableEnvironment } from "./source.ts";
import { toText } from "./view.ts";

/** Sets an own property, even one named `__proto__`. */
export function assign<T>(object: Record<string, T>, key: string, value: T): void {
  if (key !== "__proto__") object[key] = value;
  else Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
}

/** A mutable environment over a plain object. Only own properties count, and changes go to the object. */
export function record(object: object = {}, label: string = "environment"): MutableEnvironment {
  const variables = object as Record<string, unknown>;
  const get = (name: string): unknown => (Object.hasOwn(variables, name) ? variables[name] : undefined);
  const names = (): string[] => Object.keys(variables).filter((name) => (variables[name] ?? undefined) !== undefined);
  const layer: Layer = { get, names, origin: () => ({ label }), parsed: true };
  const environment: MutableEnvironment & Layered = {
    label,
    names,
    lookup: (name) => toText(get(name)),
    set: (name, value) => assign(variables, name, value),
    unset: (name) => void delete variables[name],
    "~layers": (run) => [run?.watch?.(layer, object) ?? layer],
  };
  return environment;
}
