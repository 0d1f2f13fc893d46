export { type Store, store } from "../stores/store.ts";
