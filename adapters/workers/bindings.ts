import { isPlain } from "../../core/data/objects.ts";
import { attempt } from "../../core/problems/attempt.ts";
import { looseIssue } from "../../core/problems/issue.ts";
import type { SourceContext } from "../../core/sources/context.ts";
import type { FlatLayer } from "../../core/sources/layer.ts";

const ORIGIN = { label: "bindings" };

interface StoredSecret {
  get(): string | Promise<string>;
}

/** Miniflare's proxies throw for a method that they lack. */
function hasMethod(value: unknown, name: string): boolean {
  return !!attempt(() => typeof (value as Record<string, unknown>)[name] === "function");
}

/** Text, a secret or a JSON variable, as opposed to a resource. Some resources are plain objects of methods. */
function isVariable(value: unknown): boolean {
  if (!isPlain(value)) return Array.isArray(value) || Object(value) !== value;
  const members = Object.values(value);
  // A proxy of Miniflare's has no prototype, and shows no member or else another proxy.
  if (!Object.getPrototypeOf(value)) return members.length > 0 && members.every(isVariable);
  return !members.some((member) => typeof member === "function");
}

/** A Secrets Store binding, a test's stand-in for one, or a service binding, which only a call tells apart. */
function mayBeStoredSecret(value: unknown): value is StoredSecret {
  if (Object.prototype.toString.call(value) === "[object Fetcher]") return true;
  // KV, R2, Durable Objects and Workflows have a `get` too.
  return hasMethod(value, "get") && !["put", "idFromName", "create"].some((name) => hasMethod(value, name));
}

/** A Worker's `env` as a layer. A binding is called only if a field declares its name, or a list or map its prefix. */
export function bindingsLayer(env: Readonly<Record<string, unknown>>, context: SourceContext | undefined): FlatLayer {
  const candidates = new Set<string>();
  const leftOut = new Set<string>();

  function leaveOut(name: string, reason: string): undefined {
    if (!leftOut.has(name)) context?.warnings.push(looseIssue("source", name, `is left out: ${reason}`, ORIGIN));
    leftOut.add(name);
    return undefined;
  }

  function call(name: string, binding: StoredSecret): string {
    if (!context?.wait) throw new Error("it is a Secrets Store binding: use loadAsync");
    return context.wait({ owner: env, key: name, start: () => binding.get() });
  }

  function tryCandidate(name: string, binding: StoredSecret): string | undefined {
    if (!context?.wait) return leaveOut(name, "if it is a Secrets Store binding, use loadAsync");
    try {
      return call(name, binding);
    } catch (thrown) {
      // These are the answers of a service that is a Worker, and of one that speaks only HTTP.
      if (/does not implement the method/.test(String(thrown))) return undefined;
      if (/internal error/.test(String(thrown)))
        return leaveOut(name, "it gave no secret. If it is a service, rename it");
      throw thrown;
    }
  }

  function get(name: string, isGuess?: boolean): unknown {
    const value = Object.hasOwn(env, name) ? env[name] : undefined;
    if (isVariable(value)) return value;
    if (!context || !mayBeStoredSecret(value)) return undefined;
    if (!isGuess) return call(name, value);
    return candidates.has(name) ? tryCandidate(name, value) : undefined;
  }

  function candidatesUnder(prefix: string): string[] {
    const isCandidate = (name: string): boolean => !isVariable(env[name]) && mayBeStoredSecret(env[name]);
    const names = Object.keys(env).filter((name) => name.startsWith(prefix) && isCandidate(name));
    for (const name of names) candidates.add(name);
    return names;
  }

  return {
    get,
    names: () => Object.keys(env).filter((name) => isVariable(env[name])),
    candidatesUnder,
    origin: () => ORIGIN,
    kind: "object",
  };
}
