import { envcodec } from "envcodec/vite";
import { defineConfig } from "vite";
import schema from "./env.config.ts";

export default defineConfig({ plugins: [envcodec(schema)] });
