export type { Store } from "../stores/store.ts";
export { vault } from "../stores/vault.ts";
