import { serverEnv } from "envcodec/server";
import server from "./env.config";

export const config = serverEnv(server);
