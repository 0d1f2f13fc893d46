import { leaveNote } from "../app/note.ts";
import { leavePublicText } from "../app/start.ts";
import { isReadAtStart } from "../public/load-public.ts";
import { appFolder } from "./app-folder.ts";
import { check, type NextEnvOptions } from "./check.ts";
import { followingEnv, textOrProblem } from "./hand-over.ts";
import { hasMiddleware, minifyingAgain, type WebpackSetting } from "./minify-again.ts";
import { servedVersion } from "./version.ts";

/** The parts of Next.js's configuration that are read or added to. */
interface NextConfig {
  readonly distDir?: string;
  readonly env?: object;
  readonly webpack?: WebpackSetting | null;
  readonly transpilePackages?: readonly string[];
}

/** A configuration as a function, which is one of the forms that `next.config` may export. */
type ConfigFunction<Config, Result> = (phase: string, context: { defaultConfig: Config }) => Result;

function clientAlone({ server: _, ...settings }: NextEnvOptions): NextEnvOptions {
  return { ...settings, publicAt: "start" };
}

function withPublicValue(config: NextConfig, settings: NextEnvOptions, phase: string): object | undefined {
  if (phase === "phase-development-server") {
    check(settings, "dev");
    return followingEnv(config.env, () => textOrProblem(() => check(settings, "dev")));
  }
  if (phase === "phase-production-build") return { ...config.env, ENVCODEC_PUBLIC: check(settings, "build") };
  if (phase === "phase-production-server") leavePublicText(check(settings, "start", config.distDir));
  // next/jest inlines nothing. A test that uses no public value should not need one, and one that does is told.
  if (phase === "phase-test") leavePublicText(textOrProblem(() => check(clientAlone(settings), "start")));
  return config.env;
}

/**
 * Wraps the configuration of a Next.js app, so that `next dev`, `next build` and `next start` stop on bad values,
 * and `clientEnv` has the public ones. It gives a function, so put it outside any other wrapper.
 *
 * @example
 * ```ts
 * import { schema, secret, url } from "envcodec";
 * import { withEnv } from "envcodec/next";
 *
 * const server = schema({ apiToken: secret() });
 * const client = schema({ apiUrl: url() }, { prefix: "NEXT_PUBLIC" });
 *
 * export default withEnv({ server, client })({ reactStrictMode: true });
 * ```
 */
export function withEnv(
  settings: NextEnvOptions,
): <Config extends object>(
  config?: Config | PromiseLike<Config> | ConfigFunction<Config, Config | PromiseLike<Config>>,
) => ConfigFunction<Config, Promise<Config>> {
  if (!settings?.server && !settings?.client) throw new TypeError("withEnv needs a schema: pass { server, client }");
  isReadAtStart(settings.publicAt);
  const dir = appFolder();
  const version = servedVersion(dir);
  // Next.js keeps what its configuration sets on import, and drops the rest whenever it loads .env files again.
  leaveNote("NEXT", { dir, deferMissing: !!settings.deferMissing });

  return <Config extends object>(
    given?: Config | PromiseLike<Config> | ConfigFunction<Config, Config | PromiseLike<Config>>,
  ) =>
    async (phase: string, context: { defaultConfig: Config }): Promise<Config> => {
      const config: NextConfig = (await (typeof given === "function" ? given(phase, context) : given)) ?? {};
      // The Pages Router leaves packages out of the server's bundle, where nothing would be inlined into ours.
      const transpilePackages = [...new Set([...(config.transpilePackages ?? []), "envcodec"])];
      const needsSmaller = version === 14 && phase === "phase-production-build" && hasMiddleware(dir);
      const smaller = needsSmaller && { webpack: minifyingAgain(config.webpack) };
      return { ...config, env: withPublicValue(config, settings, phase), transpilePackages, ...smaller } as Config;
    };
}
