export { registerEnv, serverEnv } from "../frameworks/next/server.ts";
