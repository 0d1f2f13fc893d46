export { parameterStore } from "../stores/parameter-store.ts";
export { secretsManager } from "../stores/secrets-manager.ts";
export type { Store } from "../stores/store.ts";
