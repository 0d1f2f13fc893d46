import { reactRouter } from "@react-router/dev/vite";
import { envcodec } from "envcodec/vite";
import { defineConfig } from "vite";
import server, { client } from "./env.config";

export default defineConfig({ plugins: [reactRouter(), envcodec(client, { server })] });
