// The ways in which the public value's text gets to `clientEnv`, other than by being inlined once.
import { ConfigError } from "../../../core/problems/error.ts";
import { toSafeJson } from "../public/to-wire.ts";

type ReadText = () => string | undefined;

/** The text, or else that of the message which `clientEnv` is to throw, where throwing now would tell nobody. */
export function textOrProblem(read: ReadText): string | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    return toSafeJson(error.message);
  }
}

/**
 * The `env` of a configuration, in which the text is read anew at each use. When a `.env` file changes,
 * `next dev` reads `env` again but does not run `next.config` again.
 */
export function followingEnv(env: object | undefined, read: ReadText): object {
  // Next.js copies a plain object, which would fix the getter's value, and keeps any other as it is.
  class Env {}
  return Object.defineProperties(Object.assign(new Env(), env), {
    ENVCODEC_PUBLIC: { enumerable: true, get: read },
    ENVCODEC_READ_AT: { enumerable: true, get: () => String(Date.now()) },
  });
}
