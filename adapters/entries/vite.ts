export { envcodec, envcodec as default, type ViteOptions } from "../frameworks/vite/plugin.ts";
