import node from "@astrojs/node";
import { defineConfig } from "astro/config";
import { envcodec } from "envcodec/vite";
import server, { client } from "./env.config";

export default defineConfig({
  output: "server",
  adapter: node({ mode: "standalone" }),
  devToolbar: { enabled: false },
  vite: { plugins: [envcodec(client, { server })] },
});
