export { clientEnv } from "../frameworks/next/client.ts";
