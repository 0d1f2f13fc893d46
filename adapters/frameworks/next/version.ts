import { createRequire } from "node:module";
import { resolve } from "node:path";
import { attempt } from "../../../core/problems/attempt.ts";

const OLDEST = 14;

/** Refuses a Next.js that is too old. A newer one than we know, or one that cannot be found, is given a try. */
export function checkVersion(appFolder: string): void {
  const version: string = attempt(
    () => createRequire(resolve(appFolder, "next.config.js"))("next/package.json").version,
  );
  if (Number.parseInt(version, 10) < OLDEST)
    throw new Error(
      `envcodec/next needs Next.js ${OLDEST} or later, but this app has ${version}. Upgrade Next.js, or use load from envcodec/node on the server`,
    );
}
