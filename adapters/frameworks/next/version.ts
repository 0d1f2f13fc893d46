import { createRequire } from "node:module";
import { resolve } from "node:path";
import { attempt } from "../../../core/problems/attempt.ts";

const OLDEST = 14;

/** The major version of an app's Next.js, or `NaN` if it cannot be found. One that is too old is refused. */
export function servedVersion(appFolder: string): number {
  const require = createRequire(resolve(appFolder, "next.config.js"));
  const version: string = attempt(() => require("next/package.json").version);
  const major = Number.parseInt(version, 10);
  if (major < OLDEST)
    throw new Error(
      `envcodec/next needs Next.js ${OLDEST} or later, but this app has ${version}. Upgrade Next.js, or use load from envcodec/node on the server`,
    );
  return major;
}
