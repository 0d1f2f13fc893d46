import { registerEnv } from "envcodec/next/server";
import server, { client } from "./env.config";

export function register() {
  registerEnv({ server, client, publicAt: "start" });
}
