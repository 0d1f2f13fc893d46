export { registerEnv, serverEnv } from "../frameworks/next/edge.ts";
