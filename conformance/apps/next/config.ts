import { serverEnv } from "envcodec/next/server";
import server from "./env.config";

export const config = serverEnv(server);
