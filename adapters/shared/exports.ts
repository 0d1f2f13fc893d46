export * from "../../core/index.ts";
export type { Watcher, WatchOptions } from "../watch/types.ts";
export type { DotenvChoice } from "./cascade.ts";
export type { LoadOptions } from "./layers.ts";
