export type { NextEnvOptions } from "../frameworks/next/check.ts";
export { withEnv } from "../frameworks/next/config.ts";
