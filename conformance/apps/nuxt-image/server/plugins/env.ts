import { publicEnvScript, registerEnv } from "envcodec/server";
import server, { client } from "../../env.config";

export default defineNitroPlugin(({ hooks }) => {
  registerEnv({ server, client, publicAt: "start" });
  hooks.hook("render:html", ({ head }) => void head.push(publicEnvScript()));
});
