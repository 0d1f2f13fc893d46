import { attempt } from "../problems/attempt.ts";
import { snakeCase } from "../text/case.ts";
import type { NameTest } from "./context.ts";
import { type FlatLayer, GUESS } from "./layer.ts";
import type { Environment, Source } from "./source.ts";
import { toLayers } from "./to-layers.ts";
import { view } from "./view.ts";

/** What the names under a prefix start with. */
export function startFor(prefix: string): string {
  return /[a-z\d]$/i.test(prefix) ? `${snakeCase(prefix)}_` : prefix;
}

/** A test for secret names that also knows each name with a prefix before it. */
function widen(isSecretName: NameTest, start: string): NameTest {
  return (name) => isSecretName(name) || (name.startsWith(start) && isSecretName(name.slice(start.length)));
}

function narrow(layer: FlatLayer, start: string): FlatLayer {
  const within = (names: Iterable<string>): string[] =>
    [...names].filter((name) => name.startsWith(start)).map((name) => name.slice(start.length));
  // The layer knows its variables by their whole names, and the reader by what follows the prefix.
  // A layer remembers its answers for each test, so each is widened only once.
  const widened = new WeakMap<NameTest, NameTest>();
  return {
    kind: layer.kind,
    get: (name, isGuess) => layer.get(start + name, isGuess),
    names: layer.names && (() => within(layer.names?.() ?? [])),
    candidatesUnder: (prefix) => within(layer.candidatesUnder?.(start + prefix) ?? []),
    sets: layer.sets && ((name) => !!layer.sets?.(start + name)),
    origin: (name) => layer.origin(start + name),
    isExpanded: (name) => !!layer.isExpanded?.(start + name),
    isSecret(name, isSecretName) {
      const whole = start + name;
      if (isSecretName(whole) && !isSecretName(name) && attempt(() => layer.get(whole, GUESS))) return true;
      const isSecretWholeName = widened.get(isSecretName) ?? widen(isSecretName, start);
      widened.set(isSecretName, isSecretWholeName);
      return !!layer.isSecret?.(whole, isSecretWholeName);
    },
  };
}

/**
 * Shows only the names under a prefix, without it. `app` and `APP` mean `APP_`;
 * a prefix that ends in its own separator is taken as written. A document has no prefix and passes through.
 */
export function prefixed(source: Source, prefix: string): Environment {
  const start = startFor(prefix);
  return view((context) => {
    // Other sources may refer to one of these variables by its whole name.
    if (context) context.isSecretName = widen(context.isSecretName, start);
    return toLayers(source, context).map((layer) => (layer.isTree || layer.uses ? layer : narrow(layer, start)));
  });
}
