import { registerEnv } from "envcodec/server";
import server, { client } from "./env.config";

registerEnv({ server, client, publicAt: "start" });

export { publicEnvScript } from "envcodec/server";
