export * from "../../core/index.ts";
export { bindings, explainLoad, type LoadOptions, load, loadAsync, safeLoad } from "../workers/load.ts";
