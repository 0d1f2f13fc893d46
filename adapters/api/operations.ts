// Everything that an adapter binds to its host. A bundler keeps only those whose binding is used.

export { systemEnvironment } from "../hosts/system.ts";
export { loadDotenv, readDotenv, saveDotenv, updateDotenv } from "../load/dotenv-files.ts";
export { explainLoad, load, loadAsync, safeLoad } from "../load/load.ts";
export { loadOrExit } from "../load/load-or-exit.ts";
export { snapshot } from "../load/snapshot.ts";
export { directory } from "../stores/directory.ts";
export { watch } from "./start-watch.ts";
