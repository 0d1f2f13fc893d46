import { envcodec } from "envcodec/vite";
import { defineConfig } from "vitest/config";
import server, { client } from "./env.config";

export default defineConfig({ plugins: [envcodec(client, { server })], envPrefix: "PUBLIC_" });
