import { sveltekit } from "@sveltejs/kit/vite";
import { envcodec } from "envcodec/vite";
import { defineConfig } from "vite";
import server, { client } from "./env.config";

export default defineConfig({ plugins: [sveltekit(), envcodec(client, { server })] });
