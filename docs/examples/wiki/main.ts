import { loadOrExit } from "envcodec/node";
import settings from "./env.config.ts";

const config = loadOrExit(settings, { dotenv: { dir: new URL(".", import.meta.url) } });
console.log(JSON.stringify(config, undefined, 2));
