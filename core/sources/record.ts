import { assign } from "../data/objects.ts";
import type { Layered } from "./layer.ts";
import { toText } from "./layer.ts";
import type { MutableEnvironment } from "./source.ts";
import { ObjectLayer } from "./to-layers.ts";
import { wrapFlat } from "./wrap.ts";

/** A mutable environment over a plain object. Only own properties count, and changes go to the object. */
export function record(object: object = {}, label: string = "environment"): MutableEnvironment {
  const variables = object as Record<string, unknown>;
  const isSet = (name: string): boolean => variables[name] !== undefined && variables[name] !== null;
  const names = (): string[] => Object.keys(variables).filter(isSet);
  const environment: MutableEnvironment & Layered = {
    label,
    names,
    lookup: (name) => toText(new ObjectLayer(object, undefined).get(name)),
    set: (name, value) => assign(variables, name, value),
    unset: (name) => void delete variables[name],
    "~layers": (context) => [wrapFlat(new ObjectLayer(object, context, label), { names })],
  };
  return environment;
}
