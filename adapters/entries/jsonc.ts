export { jsonc } from "../formats/jsonc.ts";
