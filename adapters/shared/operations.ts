// Everything that an adapter binds to its host. A bundler keeps only those whose binding is used.

export { directory } from "./directory.ts";
export { loadDotenv, readDotenv, saveDotenv, updateDotenv } from "./dotenv-files.ts";
export { explainLoad, load, loadAsync, safeLoad } from "./load.ts";
export { loadOrExit } from "./load-or-exit.ts";
export { snapshot } from "./snapshot.ts";
export { watch } from "./start-watch.ts";
export { systemEnvironment } from "./system.ts";
