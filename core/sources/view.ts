import { fail, reasonOf } from "../problems/error.ts";
import { now, type Run } from "../schema/read.ts";
import { type Layer, type Layered, toLayers } from "./layer.ts";
import type { Environment, Source } from "./source.ts";

/** A variable's value as text. Numbers, booleans and parsed JSON are written as JSON writes them. */
export function toText(raw: unknown): string | undefined {
  if (raw === undefined || raw === null) return undefined;
  return typeof raw === "object" ? JSON.stringify(now(raw)) : String(raw);
}

/** The text of the first flat layer that sets a name, even to nothing. A layer that throws is a `"source"` issue. */
export function firstText(layers: readonly Layer[], name: string, probe?: boolean): string | undefined {
  for (const layer of layers) {
    try {
      const text = layer.child ? undefined : toText(layer.get(name, probe));
      if (text !== undefined) return text;
    } catch (thrown) {
      const { code, message } = reasonOf(thrown, "source");
      fail(code, name, `could not be read: ${message}`, layer.origin(name));
    }
  }
  return undefined;
}

/** Presents layers as an environment. A schema still sees them one by one, with their origins. */
export function view(layers: (run?: Run) => Layer[], label?: string): Environment {
  const environment: Environment & Layered = {
    label,
    lookup: (name) => firstText(layers(), name),
    names: () => new Set(layers().flatMap((layer) => [...(layer.names?.() ?? [])])),
    "~layers": layers,
  };
  return environment;
}

/** Joins sources into one. The first to set a name wins. */
export function chain(...sources: readonly Source[]): Environment {
  return view((run) => toLayers(sources, run));
}
