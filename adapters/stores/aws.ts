export { parameterStore } from "./parameter-store.ts";
export { secretsManager } from "./secrets-manager.ts";
export type { Store } from "./store.ts";
