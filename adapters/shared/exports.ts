export * from "../../core/index.ts";
export type { DotenvChoice } from "./cascade.ts";
export type { LoadOptions } from "./layers.ts";
