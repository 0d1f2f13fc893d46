export { toml } from "../formats/toml.ts";
