export { publicEnvScript, registerEnv, serverEnv } from "../frameworks/vite/server.ts";
