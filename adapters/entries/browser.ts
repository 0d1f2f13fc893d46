export { publicEnv } from "../frameworks/browser.ts";
