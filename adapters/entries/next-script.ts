export { PublicEnv } from "../frameworks/next/script.ts";
