export * from "../../core/index.ts";
export type { DotenvChoice } from "../load/cascade.ts";
export type { LoadOptions } from "../load/layers.ts";
export type { Watcher, WatchOptions } from "../watch/types.ts";
