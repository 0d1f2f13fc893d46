import * as shared from "../api/operations.ts";
import type { Adapter } from "../api/signatures.ts";
import { host } from "../hosts/bun/host.ts";

export * from "../api/exports.ts";

export const load: Adapter["load"] = (schema, options) => shared.load(host, schema, options);
export const safeLoad: Adapter["safeLoad"] = (schema, options) => shared.safeLoad(host, schema, options);
export const loadAsync: Adapter["loadAsync"] = (schema, options) => shared.loadAsync(host, schema, options);
export const explainLoad: Adapter["explainLoad"] = (schema, options) => shared.explainLoad(host, schema, options);
export const loadOrExit: Adapter["loadOrExit"] = (schema, options) => shared.loadOrExit(host, schema, options);
export const watch: Adapter["watch"] = (schema, options) => shared.watch(host, schema, options);
export const snapshot: Adapter["snapshot"] = () => shared.snapshot(host);
export const system: Adapter["system"] = () => shared.systemEnvironment(host.variables);
export const directory: Adapter["directory"] = (path, options) => shared.directory(host, path, options);
export const readDotenv: Adapter["readDotenv"] = (paths, options) => shared.readDotenv(host, paths, options);
export const loadDotenv: Adapter["loadDotenv"] = (paths, options) => shared.loadDotenv(host, paths, options);
export const saveDotenv: Adapter["saveDotenv"] = (path, pairs, options) =>
  shared.saveDotenv(host, path, pairs, options);
export const updateDotenv: Adapter["updateDotenv"] = (path, changes) => shared.updateDotenv(host, path, changes);
export const programPath: Adapter["programPath"] = () => host.programPath();
