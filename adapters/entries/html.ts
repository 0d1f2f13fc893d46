export { publicScript } from "../frameworks/html.ts";
