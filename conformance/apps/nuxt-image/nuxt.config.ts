import { envcodec } from "envcodec/vite";
import server, { client } from "./env.config";

export default defineNuxtConfig({
  srcDir: "app",
  serverDir: "server",
  compatibilityDate: "2025-10-01",
  devtools: { enabled: false },
  vite: { plugins: [envcodec(client, { server, publicAt: "start", deferMissing: true })] },
});
