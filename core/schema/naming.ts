import { snakeCase } from "../text/case.ts";

/** How a field's key becomes its part of a variable name. */
export type Naming = "snake" | "lower" | "upper" | "preserve" | ((key: string) => string);

/** How a schema names its variables. */
export interface NamingOptions {
  /** Starts every name. `app`, `APP` and `APP_` are the same. */
  readonly prefix?: string | undefined;
  /** Joins the parts of a name. Default: `_`. */
  readonly separator?: string | undefined;
  /** Default: `"snake"`, which turns `poolSize` into `POOL_SIZE`. `"lower"` gives `pool_size`, and a prefix in lower case. */
  readonly naming?: Naming | undefined;
}

/** A part of a name, in lower case if that is the naming. */
export function inCaseOf(naming: Naming | undefined, part: string): string {
  return naming === "lower" ? part.toLowerCase() : part;
}

/** A key as its part of a name. */
export function rename(key: string, naming: Naming = "snake"): string {
  if (typeof naming === "function") return naming(key);
  if (naming === "snake" || naming === "lower") return inCaseOf(naming, snakeCase(key));
  return naming === "upper" ? key.toUpperCase() : key;
}

/** A prefix in upper case, without its trailing separator. */
export function prefixName(prefix: string | undefined, separator: string = "_"): string {
  if (!prefix) return "";
  const name = snakeCase(prefix.endsWith(separator) ? prefix.slice(0, -separator.length) : prefix);
  return name.endsWith("_") ? name.slice(0, -1) : name;
}
